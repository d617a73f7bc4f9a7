package io.github.xgraft.internal.patching.edit;

import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.report.Location;
import org.jspecify.annotations.Nullable;

/** Says why an operation fails. The executor adds its location. */
public final class OperationException extends RuntimeException {
  private static final long serialVersionUID = 1;
  public final FailureKind kind;

  /** Where in the operation's content the mistake is, if that is known. */
  public final @Nullable Location location;

  OperationException(FailureKind kind, String reason, @Nullable Location location) {
    super(reason);
    this.kind = kind;
    this.location = location;
  }

  public OperationException(FailureKind kind, String reason) {
    this(kind, reason, null);
  }

  public OperationException(String reason) {
    this(FailureKind.OTHER, reason);
  }

  public static OperationException wrongKind(String needed, NodeKind found) {
    return new OperationException(
        found == NodeKind.DOCUMENT ? FailureKind.DOCUMENT_NODE : FailureKind.NODE_KIND,
        "this needs " + needed + ", and the selector gives " + found.phrase());
  }
}
