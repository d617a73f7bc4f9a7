package io.github.xgraft.internal.history;

/** Works out a change to one file, and writes nothing. */
public abstract sealed class Planner permits MigrationPlanner, RollbackPlanner {
  Planner() {}

  abstract PlannedChange plan(String name, byte[] bytes, HistoryDirectory ledger, boolean preview);
}
