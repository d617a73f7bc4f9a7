package io.github.xgraft.internal.workflow.history;

import io.github.xgraft.report.Report;
import java.util.List;

/** Works out what a command does to one history and its files, and writes nothing. */
public sealed interface Planner permits DocumentPlanner, MigrationPlanner, RollbackPlanner {
  /** Fills in a new plan, and returns a report for each file. */
  List<Report> plan(Plan plan);

  /** Names a command that changes the files again each time that it runs. Others have no label. */
  default String label() {
    return "";
  }
}
