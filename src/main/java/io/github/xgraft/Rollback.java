package io.github.xgraft;

import io.github.xgraft.internal.history.PatchDirectory;
import io.github.xgraft.internal.history.PlanRunner;
import io.github.xgraft.internal.history.RollbackPlanner;
import io.github.xgraft.internal.run.Version;
import io.github.xgraft.internal.store.FaultInjector;
import io.github.xgraft.report.Report;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Undoes a file's last {@link Migrations migration}, to the exact earlier bytes. It is immutable.
 */
public final class Rollback {
  private final Path file;
  private final @Nullable Version to;
  private final boolean keepEdits;
  private final @Nullable Path history;
  private final @Nullable Charset encoding;

  private Rollback(
      Path file,
      @Nullable Version to,
      boolean keepEdits,
      @Nullable Path history,
      @Nullable Charset encoding) {
    this.file = file;
    this.to = to;
    this.keepEdits = keepEdits;
    this.history = history;
    this.encoding = encoding;
  }

  /** Names the file. */
  public static Rollback of(Path file) {
    return new Rollback(file, null, false, null, null);
  }

  /** Undoes every patch after this version; 0 undoes them all. */
  public Rollback to(String version) {
    return new Rollback(file, PatchDirectory.version(version), keepEdits, history, encoding);
  }

  /**
   * Applies each patch's inverse where the earlier bytes would lose an edit, rather than refusing.
   */
  public Rollback keepEdits() {
    return new Rollback(file, to, true, history, encoding);
  }

  /** See {@link Migrations#withHistory}. */
  public Rollback withHistory(Path directory) {
    return new Rollback(file, to, keepEdits, directory, encoding);
  }

  /** See {@link Patch#withEncoding}. */
  public Rollback withEncoding(Charset charset) {
    return new Rollback(file, to, keepEdits, history, charset);
  }

  /** Rolls back, as one transaction. */
  public Report run() {
    return new PlanRunner(List.of(file), history, FaultInjector.NONE)
        .run(new RollbackPlanner(to, keepEdits, encoding))
        .get(0);
  }

  /** Writes nothing, and reports the change as a unified diff. */
  public Report preview() {
    return new PlanRunner(List.of(file), history, FaultInjector.NONE)
        .preview(new RollbackPlanner(to, keepEdits, encoding))
        .get(0);
  }
}
