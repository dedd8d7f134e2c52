// Ties the boxes beside the editor to the state of the file that is shown.
import { byId } from "../dom.ts";
import type { Choices, Exercise } from "../files/state.ts";
import type { Workspace } from "../files/workspace.ts";

export class Controls {
  private readonly workspace: Workspace;
  private readonly onChoice: () => void;
  private readonly drawers: (() => void)[] = [];

  constructor(workspace: Workspace, onChoice: () => void) {
    this.workspace = workspace;
    this.onChoice = onChoice;
    workspace.on("shown", () => this.draw());
  }

  choose(changes: Partial<Choices>): void {
    this.workspace.update({ choices: { ...this.workspace.current.choices, ...changes } });
    this.draw();
    this.onChoice();
  }

  changeExercise(changes: Partial<Exercise>): void {
    this.workspace.update({ exercise: { ...this.workspace.current.exercise, ...changes } });
    this.draw();
    this.onChoice();
  }

  /** `drawer` makes a part of the page show the state. */
  onDraw(drawer: () => void): void {
    this.drawers.push(drawer);
  }

  draw(): void {
    this.drawers.forEach((drawer) => drawer());
  }

  /** For an input, a text area or a list. */
  bindText(id: string, read: () => string, write: (value: string) => void): void {
    const box = byId(id, HTMLElement) as HTMLElement & { value: string };
    box.addEventListener("input", () => write(box.value));
    this.onDraw(() => {
      // Setting the same value again could move the cursor.
      if (box.value !== read()) box.value = read();
    });
  }

  bindCheckbox(id: string, read: () => boolean, write: (isChecked: boolean) => void): void {
    const box = byId(id, HTMLInputElement);
    box.addEventListener("input", () => write(box.checked));
    this.onDraw(() => (box.checked = read()));
  }
}
