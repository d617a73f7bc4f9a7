package io.github.xgraft.internal.history;

import io.github.xgraft.internal.run.Version;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user has decided about a migration.
 *
 * @param to the last version to apply, or null for all
 * @param accepted applied versions whose patches may have changed or gone
 */
public record MigrationOptions(
    @Nullable Version to, @Nullable Version baseline, Set<Version> accepted, Set<Flag> flags) {
  public static final MigrationOptions NONE = new MigrationOptions(null, null, Set.of(), Set.of());

  /** The options that resolve a conflict. */
  public enum Flag {
    OUT_OF_ORDER,
    KEEP_EDITS,
    START_OVER,
    /** Starts over whatever the state of the files and the history. */
    FORCE
  }

  public MigrationOptions withTo(Version version) {
    return new MigrationOptions(version, baseline, accepted, flags);
  }

  public MigrationOptions withBaseline(Version version) {
    return new MigrationOptions(to, version, accepted, flags);
  }

  public MigrationOptions withAccepted(Version version) {
    return new MigrationOptions(to, baseline, plus(accepted, version), flags);
  }

  public MigrationOptions with(Flag flag) {
    return new MigrationOptions(to, baseline, accepted, plus(flags, flag));
  }

  boolean has(Flag flag) {
    return flags.contains(flag);
  }

  private static <T> Set<T> plus(Set<T> set, T more) {
    return Stream.concat(set.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet());
  }
}
