package io.github.xgraft.internal.workflow.diff;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.dialect.Directive;
import io.github.xgraft.internal.patching.dialect.XUpdateWriter;
import io.github.xgraft.internal.workflow.run.PatchLoader;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import java.util.List;

/** A patch that diff wrote: its edits if it is XUpdate, its text, and the script read from that. */
public record GeneratedPatch(List<Directive> edits, String text, Script script) {
  static final Location PLACE = Location.of("the patch");

  /** Writes the edits and reads them back, so that what is checked is what the user gets. */
  static GeneratedPatch of(List<Directive> edits, Addressing addressing, List<Message> warnings) {
    return of(edits, XUpdateWriter.write(edits, addressing == Addressing.BY_VARIABLE), warnings);
  }

  static GeneratedPatch of(List<Directive> edits, String text, List<Message> warnings) {
    Script script = PatchLoader.parse(DecodedText.of(PLACE.file(), text));
    return new GeneratedPatch(List.copyOf(edits), text, script.plusWarnings(warnings));
  }
}
