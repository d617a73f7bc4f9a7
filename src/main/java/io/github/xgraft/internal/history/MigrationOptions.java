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
    @Nullable Version to, @Nullable Version baseline, Set<Version> accepted, Set<Way> ways) {
  public static final MigrationOptions NONE = new MigrationOptions(null, null, Set.of(), Set.of());

  /** The ways on from a conflict. */
  public enum Way {
    OUT_OF_ORDER,
    KEEP_EDITS,
    START_OVER
  }

  public MigrationOptions withTo(Version version) {
    return new MigrationOptions(version, baseline, accepted, ways);
  }

  public MigrationOptions withBaseline(Version version) {
    return new MigrationOptions(to, version, accepted, ways);
  }

  public MigrationOptions withAccepted(Version version) {
    return new MigrationOptions(to, baseline, plus(accepted, version), ways);
  }

  public MigrationOptions with(Way way) {
    return new MigrationOptions(to, baseline, accepted, plus(ways, way));
  }

  private static <T> Set<T> plus(Set<T> set, T more) {
    return Stream.concat(set.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet());
  }
}
