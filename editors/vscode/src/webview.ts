// Runs inside the preview's page. The server has escaped all that comes from the user's file.

export interface Update {
  part: "report" | "string";
  html: string;
}

declare function acquireVsCodeApi(): { postMessage(typed: string | null): void };

const extension = acquireVsCodeApi();
const input = document.querySelector("input");

window.addEventListener("message", ({ data }: MessageEvent<Update>) => {
  const page = new DOMParser().parseFromString(data.html, "text/html");
  const style = page.querySelector("style")?.textContent;
  if (style) document.getElementById("style")?.replaceChildren(style);
  document.getElementById(data.part)?.replaceChildren(...page.body.childNodes);
});
input?.addEventListener("input", () => extension.postMessage(input.value));
extension.postMessage(null);
