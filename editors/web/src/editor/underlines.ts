// The squiggles.
import { linter, setDiagnostics } from "@codemirror/lint";
import type { Diagnostic } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Finding } from "../engine/protocol.ts";

/** Their messages are in our own hover. */
export const underlines = linter(null, { tooltipFilter: () => [] });

export function underline(editor: EditorView, findings: Finding[]): void {
  editor.dispatch(setDiagnostics(editor.state, findings.map(diagnostic)));
}

function diagnostic({ from, to, severity, code, isGreyed }: Finding): Diagnostic {
  return {
    from,
    to,
    severity: severity === "information" ? "info" : severity,
    message: code,
    markClass: isGreyed ? "greyed" : undefined,
  };
}
