package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.patch.Fault;
import io.github.xgraft.internal.tree.Kind;

/** Why the current operation cannot go on. The executor adds where. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;
  final Fault fault;

  Failure(Fault fault, String reason) {
    super(reason);
    this.fault = fault;
  }

  Failure(String reason) {
    this(Fault.OTHER, reason);
  }

  static Failure wrongKind(String needed, Kind found) {
    return new Failure(
        found == Kind.DOCUMENT ? Fault.DOCUMENT_NODE : Fault.NODE_KIND,
        "this needs " + needed + ", and the selector gives " + found.phrase());
  }
}
