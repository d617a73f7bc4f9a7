package io.github.xgraft.internal.workflow.history;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.workflow.run.Version;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user has decided about a migration or a rollback.
 *
 * @param to the last version to apply or to keep
 * @param accepted applied versions whose patches may have changed or gone
 * @param flags the options that take no value
 * @param upgrade null unless one of its options has been given
 * @param history the directory that the user named for the history
 * @param versionAt null unless the version is kept in the document
 */
public record MigrationOptions(
    @Nullable Version to,
    @Nullable Version baseline,
    Set<Version> accepted,
    Set<Option> flags,
    @Nullable UpgradeOptions upgrade,
    @Nullable Path history,
    @Nullable VersionPath versionAt) {
  public static final MigrationOptions NONE =
      new MigrationOptions(null, null, Set.of(), Set.of(), null, null, null);

  public MigrationOptions withTo(Version version) {
    return new MigrationOptions(version, baseline, accepted, flags, upgrade, history, versionAt);
  }

  public MigrationOptions withBaseline(Version version) {
    return new MigrationOptions(to, version, accepted, flags, upgrade, history, versionAt);
  }

  public MigrationOptions withAccepted(Version version) {
    return new MigrationOptions(
        to, baseline, plus(accepted, version), flags, upgrade, history, versionAt);
  }

  public MigrationOptions with(Option flag) {
    return new MigrationOptions(
        to, baseline, accepted, plus(flags, flag), upgrade, history, versionAt);
  }

  public MigrationOptions withHistory(Path directory) {
    return new MigrationOptions(to, baseline, accepted, flags, upgrade, directory, versionAt);
  }

  public MigrationOptions withVersionAt(VersionPath path) {
    return new MigrationOptions(to, baseline, accepted, flags, upgrade, history, path);
  }

  public MigrationOptions withUpgrade(UnaryOperator<UpgradeOptions> change) {
    UpgradeOptions changed = change.apply(upgrade == null ? UpgradeOptions.NONE : upgrade);
    return new MigrationOptions(to, baseline, accepted, flags, changed, history, versionAt);
  }

  /** Returns one of these options that only a history gives a meaning, or null. */
  @Nullable Option needingHistory() {
    if (upgrade != null) {
      return Option.UPGRADE;
    } else if (history != null) {
      return Option.HISTORY;
    } else if (baseline != null) {
      return Option.BASELINE;
    } else if (!accepted.isEmpty()) {
      return Option.ACCEPT;
    }
    return Stream.of(Option.OUT_OF_ORDER, Option.KEEP_EDITS, Option.START_OVER)
        .filter(this::has)
        .findFirst()
        .orElse(null);
  }

  boolean has(Option flag) {
    return flags.contains(flag);
  }

  private static <T> Set<T> plus(Set<T> set, T more) {
    return Stream.concat(set.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet());
  }
}
