package io.github.xgraft.internal.workflow.diff;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.document.source.ReadOptions;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.meaning.filetype.TypeChoice;
import io.github.xgraft.internal.patching.dialect.Directive;
import io.github.xgraft.internal.patching.dialect.DirectiveType;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Writes the patch from one directory to another, with a file block for each changed XML file. */
public final class DirectoryDiff {
  private static final Set<String> VERSION_CONTROL = Set.of(".git", ".hg", ".svn");

  private final Path oldRoot;
  private final Path newRoot;
  private final ReadOptions options;
  private final TypeChoice types;
  private final List<Message> warnings = new ArrayList<>();

  /** The files that are in both directories with different bytes, by their names in a block. */
  private final List<String> changed = new ArrayList<>();

  public DirectoryDiff(Path oldRoot, Path newRoot, ReadOptions options, TypeChoice types) {
    this.oldRoot = oldRoot;
    this.newRoot = newRoot;
    this.options = options;
    this.types = types;
  }

  /** Returns the patch, with a warning for each difference that it cannot hold. */
  public GeneratedPatch generate() {
    compareDirectories("");
    warnings.addAll(Transaction.warningsFor(changedFiles(oldRoot)));
    warnings.addAll(Transaction.warningsFor(changedFiles(newRoot)));
    List<Message> listingWarnings = List.copyOf(warnings);
    Addressing addressing = Addressing.BY_KEY;
    List<Directive> blocks = blocks(addressing);
    if (blocks == null) {
      // A patch has one layout, so if one file needs exact addressing, all files get it.
      warnings.retainAll(listingWarnings);
      addressing = Addressing.BY_VARIABLE;
      blocks = blocks(addressing);
    }
    return GeneratedPatch.of(requireNonNull(blocks), addressing, warnings);
  }

  /** Lists the files under a root that {@link #generate} found to differ. */
  public List<Path> changedFiles(Path root) {
    return changed.stream().map(root::resolve).toList();
  }

  /** Returns null if a file needs the other addressing. */
  private @Nullable List<Directive> blocks(Addressing addressing) {
    List<Directive> blocks = new ArrayList<>();
    for (String name : changed) {
      GeneratedPatch patch = patchFor(name, addressing);
      if (patch == null) {
        continue;
      }
      if (patch.script().exact() && addressing == Addressing.BY_KEY) {
        return null;
      }
      warnings.addAll(patch.script().warnings());
      if (!patch.edits().isEmpty()) {
        blocks.add(
            new Directive(
                GeneratedPatch.PLACE,
                DirectiveType.FILE,
                Directive.pairs("name", name),
                NameBindings.AS_WRITTEN,
                List.of(),
                patch.edits()));
      }
    }
    return blocks;
  }

  /** Returns null, after a warning, unless both files are XML. */
  private @Nullable GeneratedPatch patchFor(String name, Addressing addressing) {
    SourceDocument oldDocument = read(oldRoot.resolve(name));
    SourceDocument newDocument = oldDocument == null ? null : read(newRoot.resolve(name));
    if (oldDocument == null || newDocument == null) {
      return null;
    }
    return addressing == Addressing.BY_KEY
        ? PatchGenerator.between(oldDocument, newDocument, types)
        : new PatchGenerator(oldDocument, newDocument, types).verified(addressing);
  }

  private @Nullable SourceDocument read(Path file) {
    try {
      return InvalidInputException.as(
          Code.INVALID_DOCUMENT,
          () -> SourceDocument.read(file.toString(), Transaction.readWhole(file), options));
    } catch (PatchException e) {
      if (e.code() != Code.INVALID_DOCUMENT) {
        throw e;
      }
      warn(
          e.location(),
          "this file differs, but is not XML that a patch can edit; copy it by hand\n  "
              + e.error().text(Option::mark));
      return null;
    }
  }

  private void compareDirectories(String prefix) {
    SortedSet<String> names = namesIn(oldRoot.resolve(prefix));
    names.addAll(namesIn(newRoot.resolve(prefix)));
    for (String name : names) {
      Interrupts.check();
      try {
        compare(prefix + name);
      } catch (IOException e) {
        throw FileBytes.failure("compare", newRoot.resolve(prefix + name).toString(), e);
      }
    }
  }

  private void compare(String name) throws IOException {
    Path oldPath = oldRoot.resolve(name);
    Path newPath = newRoot.resolve(name);
    if (!Files.exists(oldPath, LinkOption.NOFOLLOW_LINKS)
        && !Files.exists(newPath, LinkOption.NOFOLLOW_LINKS)) {
      warn(
          newPath,
          "this name is not valid in the locale's encoding, so the file was not compared; rename it");
    } else if (!Files.exists(newPath, LinkOption.NOFOLLOW_LINKS)) {
      warn(oldPath, "this is not in " + newRoot + ", and no patch can delete it; do that by hand");
    } else if (!Files.exists(oldPath, LinkOption.NOFOLLOW_LINKS)) {
      warn(newPath, "this is not in " + oldRoot + ", and no patch can add it; copy it by hand");
    } else if (Files.isSymbolicLink(oldPath) || Files.isSymbolicLink(newPath)) {
      if (!isSameLink(oldPath, newPath)) {
        warn(newPath, "symbolic links are not followed; compare this with " + oldPath + " by hand");
      }
    } else if (Files.isDirectory(oldPath) && Files.isDirectory(newPath)) {
      compareDirectories(name + "/");
    } else if (!Files.isRegularFile(oldPath) || !Files.isRegularFile(newPath)) {
      warn(newPath, "this and " + oldPath + " are not both files; compare them by hand");
    } else if (Files.mismatch(oldPath, newPath) >= 0) {
      if (name.chars().anyMatch(c -> "*?\\".indexOf(c) >= 0 || c < ' ')) {
        warn(newPath, "this file differs, but a patch cannot spell its name; diff it by itself");
      } else {
        changed.add(name);
      }
    }
  }

  /** Equal links are skipped: their target is the same file, or is compared under its own name. */
  private boolean isSameLink(Path oldPath, Path newPath) throws IOException {
    if (!Files.isSymbolicLink(oldPath)
        || !Files.isSymbolicLink(newPath)
        || !Files.readSymbolicLink(oldPath).equals(Files.readSymbolicLink(newPath))) {
      return false;
    }
    return !Files.exists(newPath)
        || newPath.toRealPath().startsWith(newRoot.toRealPath())
        || (Files.exists(oldPath) && Files.isSameFile(oldPath, newPath));
  }

  /** Leaves out the files of version control, and our own histories and temporary files. */
  private static SortedSet<String> namesIn(Path directory) {
    SortedSet<String> names = new TreeSet<>();
    FilePaths.children(directory).forEach(entry -> names.add(entry.getFileName().toString()));
    names.removeIf(
        name ->
            VERSION_CONTROL.contains(name) || (name.startsWith(".") && name.contains(".xgraft")));
    return names;
  }

  private void warn(Path path, String text) {
    warn(Location.of(path.toString()), text);
  }

  private void warn(Location location, String text) {
    warnings.add(new Message(Message.Severity.WARNING, location, text));
  }
}
