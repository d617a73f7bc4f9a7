package io.github.xgraft.internal.history;

/** Works out a change to one file, and writes nothing. */
public abstract sealed class Planner permits Forward, Backward {
  Planner() {}

  abstract Change plan(String name, byte[] bytes, Ledger ledger, boolean preview);
}
