import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { ON_HOST, inBothPlaces, visit } from "./playground.ts";

const fragmentOf = (content) => `#1.${deflateSync(JSON.stringify(content)).toString("base64url")}`;

inBothPlaces("a link holds the file, those that it names and the panel", async (visit) => {
  const sender = await visit();
  const answer = "# same-as: ex.cfg\nS → aS | ε\n";
  await sender.open({ "mine.cfg": answer, "ex.cfg": "S -> Sa | eps\n", "diary.cfg": "Secret -> 'x'\n" });
  await sender.tab("Parse");
  await sender.fill("String", "aa");

  const receiver = await visit({ url: await sender.link() });
  await receiver.shows("mine.cfg");
  assert.equal(await receiver.text(), answer);
  await receiver.sees("#output", "Accepted");
  await receiver.sees("#findings", "proved to have the same words as ex.cfg");
  assert.deepEqual(await receiver.fileNames(), ["useless.cfg", "mine.cfg", "ex.cfg"]);
});

inBothPlaces("a teacher sets an exercise, and a student answers it", async (visit) => {
  const teacher = await visit();
  await teacher.tab("Check an answer");
  await teacher.fill("Reference:", "{a^n b^n | n >= 1}");
  await teacher.page.getByLabel("The answer must be").selectOption("cnf");
  await teacher.press("Make a link to this exercise…");
  await teacher.sees("#setting", "the reference can be read from the link");
  await teacher.page.getByLabel("What to tell the student").fill("Sheet 3, number 2");
  const link = await teacher.link("Make the link");

  const student = await visit({ url: link });
  await student.shows("answer.cfg");
  assert.equal(await student.text(), "");
  await student.sees("#given-exercise", /Sheet 3, number 2.*\{a\^n b\^n \| n >= 1\}.*Chomsky normal form/s);
  await student.write("S -> AB\nA -> a\nB -> b\n");
  await student.sees(".verdict", "Not yet. The grammar misses aabb.");
  const answer = "S -> AB | AX\nX -> SB\nA -> a\nB -> b\n";
  await student.write(answer);
  await student.sees(".verdict", "Right.");

  await student.rename("mine.cfg");
  await student.press("New");
  await student.go(link);
  await student.shows("mine.cfg");
  assert.equal(await student.text(), answer);

  await teacher.press("Make a link to this exercise…");
  await teacher.page.getByLabel("Show the reference to the student").uncheck();
  const other = await visit({ url: await teacher.link("Make the link") });
  await other.shows("answer.cfg");
  await other.write(answer);
  assert.doesNotMatch(await other.sees("#panel", "Right."), /a\^n/);
});

test("on a phone, the task and the verdict are both in sight", async (context) => {
  const exercise = { isSet: true, reference: "S -> aSb | ab", form: "cnf" };
  const url = ON_HOST + fragmentOf([{ name: "answer.cfg", text: "", choices: { tab: "check" }, exercise }]);
  const user = await visit(context, { url, viewport: { width: 390, height: 780 }, hasTouch: true });
  await user.shows("answer.cfg");
  await user.write("S -> aSb | ab\n");
  for (const selector of ["#writing .given-exercise", ".verdict.failed p"]) {
    const { y, height } = await user.page.locator(selector).boundingBox();
    assert(y >= 0 && y + height <= 780, selector);
  }
});

inBothPlaces("opening a link overwrites nothing", async (visit) => {
  const user = await visit();
  await user.write("First -> 'a'\n");
  const link = await user.link();
  await user.write("Second -> 'b'\n");

  await user.go(link);
  await user.sees("#notice", "Your other files are in the list");
  assert.equal(await user.text(), "First -> 'a'\n");
  await user.write("Third -> 'c'\n");
  await user.reload();
  assert.equal(await user.text(), "Third -> 'c'\n");

  await user.go(link);
  await user.sees(".cm-content", "First");
  const texts = [];
  for (const index of [0, 1, 2]) {
    await user.page.locator("#files").selectOption({ index });
    texts.push(await user.text());
  }
  assert.deepEqual(texts, ["Second -> 'b'\n", "Third -> 'c'\n", "First -> 'a'\n"]);
});

test("a link and a stored file of the first version still open", async (context) => {
  const link =
    "#1.eJxNUL1OwzAYfBXrZhdVsCAPDEiwsTQgBmAwziWx0tiRP1ctoll5AB6RJ0FOS8t4p--7v5dPBDsQBjbIlunCNS00MncZBpX6-fpWtlJ7ZV8DNNY-8DbR9jCYCQYXax9amJPQ0-P94hoanZUHm3qYxq6Fk4broneUcprtOwxcR9dDo4lpKDA00BiYu1jDABp1iqPcDWP-OKocqWf6tstyIn0YN_nwkhMJs9TYxlQLzOVy0uCOyXlhsU5smBgc536LG1VZtVcc5RyknYP8N89pU2ykYv4D2UpZoerIrK5KX19TVmf1Q-3p7RfoSHPT";
  const user = await visit(context, { url: ON_HOST + link });
  await user.shows("answer.cfg");
  await user.sees("#panel", /Sheet 3.*Greibach.*Leave ε out.*Right\./s);

  const stored = `{"name":"old.cfg","text":"S → é\\n","lineBreak":"\\r\\n","encoding":{"name":"UTF-8","hasMark":true},"choices":{"tab":"words"},"id":"1","folder":"","created":1}`;
  await user.page.evaluate((it) => localStorage.setItem("cfg-lsp/1/file/1", it), stored);
  await user.reload();
  await user.switchTo("old.cfg");
  assert.equal((await user.save()).bytes.toString(), "\ufeffS → é\r\n");
});

inBothPlaces("a bad link gets a clear message, and the work stays", async (visit) => {
  const user = await visit();
  await user.write("Mine -> 'a'\n");
  const [address, good] = (await user.link()).split(/(?=#)/);
  const flipped = good.slice(0, 40) + (good[40] === "A" ? "B" : "A") + good.slice(41);
  for (const [fragment, message] of [
    [good.slice(0, -9), "damaged or cut short"],
    [flipped, "damaged or cut short"],
    ["#what", "damaged or cut short"],
    [fragmentOf([{ name: 7, text: [] }]), "damaged or cut short"],
    [fragmentOf([]), "damaged or cut short"],
    [good.replace("#1.", "#2."), "a newer playground"],
    [`#1.${"A".repeat(200_000)}`, "too large to open"],
    [fragmentOf([{ name: "bomb.cfg", text: "a".repeat(50e6) }]), "too large to open"],
  ]) {
    await user.go(address + fragment);
    await user.sees("#notice", message);
    await user.press("Close");
  }
  assert.deepEqual(await user.fileNames(), ["useless.cfg"]);
  assert.equal(await user.text(), "Mine -> 'a'\n");

  await user.open({ "large.cfg": `S -> 'a' # ${randomBytes(200_000).toString("hex")}\n` });
  await user.press("Share");
  await user.sees("#notice", "too large for a link");
});

inBothPlaces("markup in a link or a grammar is shown as text", async (visit) => {
  const markup = `</style></script><img/src=x/onerror=alert(1)><b/id=planted>&amp;`;
  const text = `# ${markup}\n# accept: ${markup}\n# same-as: ${markup}\nS -> '${markup}' S | S S | "\`<i>" | <img src=x>\n<a onclick=x> -> '${markup}'\n`;
  const file = {
    name: `${markup}.cfg`,
    text,
    choices: { tab: "convert", form: markup, input: markup },
    exercise: { isSet: true, task: markup, reference: `S -> '${markup}'`, form: "cnf" },
  };
  const user = await visit();
  await user.go(user.page.url() + fragmentOf([file]));
  await user.shows(file.name);
  const planted = user.page.locator("#planted, body img:not(.cm-widgetBuffer), body i, [onclick], [onerror]");
  await user.sees("#output", `There is no form ${markup}`);
  await user.page.getByLabel("Convert to").selectOption("cnf");
  for (const tab of ["Convert", "Parse", "Words", "Sets and tables", "Diagrams", "Check an answer"]) {
    await user.tab(tab);
    assert.equal(await planted.count(), 0, tab);
  }
  await user.sees("#given-exercise", markup);
  await user.sees("#findings", markup);
  await user.page.locator(".is-terminal").first().hover();
  await user.sees(".hover", markup);
  await user.page.locator("#findings [data-code=unreachable]").getByRole("button", { name: "Fix…" }).click();
  await user.sees("#menu", "<a onclick=x>");
  assert.equal(await planted.count(), 0);
  assert.equal(await user.text(), text);
});

inBothPlaces("the content security policy stops markup that gets in", async (visit) => {
  const user = await visit();
  const stopped = await user.page.evaluate(async () => {
    const directives = new Set();
    document.addEventListener("securitypolicyviolation", (it) => directives.add(it.effectiveDirective));
    document.body.insertAdjacentHTML("beforeend", `<img src="picture.png" onerror="window.ran = true">`);
    document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
    await fetch(location.href).catch(() => undefined);
    while (directives.size < 4 && !window.ran) await new Promise((resolve) => setTimeout(resolve, 20));
    return [...directives].sort();
  });
  assert.deepEqual(stopped, ["connect-src", "img-src", "script-src-attr", "script-src-elem"]);
  assert.deepEqual(
    user.faults.splice(0).filter((it) => !/Content Security Policy/.test(it)),
    [],
  );
});
