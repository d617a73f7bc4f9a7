package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.document.scan.Source;
import io.github.xgraft.internal.document.tree.NodeKind;
import org.jspecify.annotations.Nullable;

/** A processing instruction. */
public final class SourceInstruction extends SourceLeaf {
  /** The whitespace between the target and the data. */
  String gap;

  SourceInstruction(
      @Nullable Source source, int start, int end, String target, String gap, String data) {
    super(NodeKind.INSTRUCTION, false, source, start, end, data);
    this.name = NamespaceScope.Name.of(target, "");
    this.gap = gap;
  }

  public String target() {
    return qname();
  }

  @Override
  SourceInstruction copy() {
    return new SourceInstruction(source, start, end, target(), gap, value());
  }
}
