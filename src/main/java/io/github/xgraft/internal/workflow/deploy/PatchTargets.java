package io.github.xgraft.internal.workflow.deploy;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.workflow.run.DocumentTarget;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.PatchTarget;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Decides whether paths are documents, a directory or an archive. */
public final class PatchTargets {
  private static final List<String> ARCHIVE_EXTENSIONS = List.of(".zip", ".jar", ".war", ".ear");
  private static final String TAR_NAME = "(?i).*\\.(tgz|tar(\\.(gz|bz2|xz|zst))?)";

  private PatchTargets() {}

  public static PatchTarget of(FilePatcher patcher, List<Path> paths) {
    boolean namesFiles = false;
    for (Script script : patcher.scripts()) {
      namesFiles |= script.namesFiles();
    }
    for (Path path : paths) {
      boolean directory = Files.isDirectory(path);
      if (namesFiles && !directory && path.toString().matches(TAR_NAME)) {
        throw new PatchException(
            Code.INVALID_ARGUMENT,
            Location.of(path.toString()),
            "only archives in the zip format can be patched; unpack this one, and patch the directory");
      }
      if (directory || ((namesFiles || hasArchiveName(path)) && isArchive(path))) {
        if (paths.size() > 1) {
          throw new PatchException(
              Code.INVALID_ARGUMENT,
              Location.of(path.toString()),
              "a directory or archive must be the only target of a run; give it alone, with a patch that names its files");
        }
        return directory ? new DirectoryTarget(patcher, path) : new ArchiveTarget(patcher, path);
      }
    }
    return new DocumentTarget(patcher, paths);
  }

  /** Tells whether a patch that names its files can run on these paths. */
  public static boolean isDeployment(List<Path> paths) {
    return paths.size() == 1 && (Files.isDirectory(paths.get(0)) || isArchive(paths.get(0)));
  }

  /** Refuses to print a directory or an archive. {@code output} is what it can be written to. */
  static PatchException needsOutput(Path path, String subject, String output) {
    return new PatchException(
        Code.INVALID_ARGUMENT,
        Location.of(path.toString()),
        subject
            + " cannot go to standard output; add "
            + Option.IN_PLACE
            + ", "
            + Option.OUTPUT.with(output)
            + ", "
            + Option.DRY_RUN
            + " or "
            + Option.CHECK);
  }

  /** The first bytes are no test: a launch script may precede an archive, or it may be damaged. */
  public static boolean hasArchiveName(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    for (String extension : ARCHIVE_EXTENSIONS) {
      if (name.endsWith(extension)) {
        return Files.isRegularFile(file);
      }
    }
    return false;
  }

  /** An archive starts with its signature or a launch script. A broken one is known by its name. */
  private static boolean isArchive(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      int first = in.read();
      return first == 'P' || first == '#' || (first != '<' && hasArchiveName(path));
    } catch (IOException reportedWhenRead) {
      return false;
    }
  }
}
