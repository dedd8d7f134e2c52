// The menu of fixes and rewrites at the cursor.
import { button, byId, element, fragment } from "../dom.ts";
import { reportFailure } from "../engine/engine.ts";
import type { Lane } from "../engine/lane.ts";
import type { Page } from "../page.ts";
import { makeChange } from "./changes.ts";

export async function openMenu(page: Page, lane: Lane, isLong = false): Promise<void> {
  const { editor, workspace } = page;
  const dialog = byId("menu", HTMLDialogElement);
  const { file } = workspace.subject;
  const { from, to } = editor.state.selection.main;
  let menu;
  try {
    menu = await lane.ask("menu", { range: { from, to }, isLong });
  } catch (cause) {
    return reportFailure(cause);
  }
  if (workspace.subject.file !== file) return;

  const entries: HTMLElement[] = menu.items.map(({ html, keepsLanguage, ticket }) => {
    const title = element("span", "", fragment(html));
    const entry = button(title, () => {
      dialog.close();
      editor.focus();
      void makeChange(page, file, (commands) => commands.ask("change", ticket));
    });
    if (!keepsLanguage) entry.append(element("span", "quiet", "changes the language"));
    return entry;
  });
  if (entries.length === 0) entries.push(element("p", "", fragment(menu.whyNone)));
  if (menu.hasMore) entries.push(button("More rewrites…", () => void openMenu(page, lane, true)));
  byId("menu-items", HTMLElement).replaceChildren(...entries);
  if (!dialog.open) dialog.showModal();
  dialog.querySelector("button")?.focus();
}
