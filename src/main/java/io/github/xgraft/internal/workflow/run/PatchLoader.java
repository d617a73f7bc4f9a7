package io.github.xgraft.internal.workflow.run;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.meaning.patch.FileBlock;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.dialect.detect.PatchReader;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads patch files, with the files that their blocks name as {@code patch}. */
public final class PatchLoader {
  private final @Nullable Charset fallback;
  private final List<Path> filesRead = new ArrayList<>();

  /** {@code fallback} is tried if a file cannot be decoded in its own encoding. */
  public PatchLoader(@Nullable Charset fallback) {
    this.fallback = fallback;
  }

  /** Lists every file that has been read, in order. */
  public List<Path> filesRead() {
    return List.copyOf(filesRead);
  }

  public Script load(Path file) {
    return loadIncluded(parse(read(file)), file);
  }

  /** Parses a patch, without reading the patches that it names. */
  public static Script parse(DecodedText text) {
    return reading(() -> PatchReader.read(text));
  }

  /** Throws the first mistake in a patch as a failure, with the others as suppressed ones. */
  public static Script reading(Supplier<Script> reader) {
    try {
      return reader.get();
    } catch (InvalidInputException e) {
      PatchException first = failure(e);
      for (Throwable other : e.getSuppressed()) {
        first.addSuppressed(failure((InvalidInputException) other));
      }
      throw first;
    }
  }

  private static PatchException failure(InvalidInputException mistake) {
    return new PatchException(Code.INVALID_PATCH, mistake.location(), mistake.reason());
  }

  /** Reads an overlay, or a directory of them as a patch with a block for each. */
  public Script loadOverlay(Path path) {
    if (!Files.isDirectory(path)) {
      return readOverlay(path);
    }
    Script whole =
        new Script(path.toString(), "", List.of(), List.of(), false, Map.of(), List.of());
    List<FileBlock> blocks = new ArrayList<>();
    for (Path file : overlaysIn(path)) {
      Script overlay = readOverlay(file);
      Location location = Location.of(file.toString());
      String name = FilePaths.relativeName(path, file);
      blocks.add(
          new FileBlock(location, name, List.of(), null, null, "", List.of(), null, overlay));
      whole = including(whole, overlay);
    }
    if (blocks.isEmpty()) {
      throw new PatchException(
          Code.INVALID_PATCH,
          Location.of(path.toString()),
          "the directory holds no overlay; add each at the path of the file that it is for");
    }
    return whole.withFiles(blocks);
  }

  private Script readOverlay(Path file) {
    return reading(() -> PatchReader.readOverlay(read(file)));
  }

  private static List<Path> overlaysIn(Path directory) {
    try (Stream<Path> paths = Files.walk(directory, FileVisitOption.FOLLOW_LINKS)) {
      return paths
          .filter(path -> !Files.isDirectory(path) && !isToolFile(directory.relativize(path)))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw FileBytes.failure("read", directory.toString(), e);
    } catch (UncheckedIOException e) {
      throw FileBytes.failure("read", directory.toString(), requireNonNull(e.getCause()));
    }
  }

  /** Other hidden files count, since some are XML, such as {@code .mvn/extensions.xml}. */
  private static boolean isToolFile(Path relative) {
    for (Path name : relative) {
      if (name.toString()
          .matches("\\.(git(keep|ignore|attributes)?|svn|hg|keep|DS_Store|[._].*)|Thumbs\\.db")) {
        return true;
      }
    }
    return false;
  }

  public DecodedText decode(String name, byte[] bytes) {
    return InvalidInputException.as(
        Code.INVALID_PATCH, () -> DecodedText.decodeOr(name, bytes, fallback));
  }

  /** Reads the patches that a script's blocks name and do not yet hold, relative to its file. */
  public Script loadIncluded(Script script, Path file) {
    Script whole = script;
    List<FileBlock> blocks = new ArrayList<>();
    for (FileBlock block : script.files()) {
      if (block.patch() == null || block.included() != null) {
        blocks.add(block);
        continue;
      }
      DecodedText text = read(locate(block, block.patch(), file));
      Script included = reading(() -> PatchReader.readIncluded(text, script));
      blocks.add(block.withIncluded(included));
      whole = including(whole, included);
    }
    return script.namesFiles() ? whole.withFiles(blocks) : script;
  }

  private static Script including(Script whole, Script included) {
    List<Script.Param> params = new ArrayList<>(whole.params());
    included.params().stream()
        .filter(param -> !whole.params().contains(param))
        .forEach(params::add);
    return whole.withParams(params).plus(included.warnings(), included.suspects());
  }

  private static Path locate(FileBlock block, String patch, Path outer) {
    String problem;
    try {
      Path file = outer.resolveSibling(patch);
      if (Files.isRegularFile(file)) {
        return file;
      }
      problem = "there is no file " + file;
    } catch (InvalidPathException e) {
      problem = "'" + patch + "' is not a path";
    }
    throw new PatchException(
        Code.INVALID_PATCH,
        block.location(),
        problem + "; 'patch' names another patch file, relative to this one");
  }

  private DecodedText read(Path file) {
    filesRead.add(file);
    return decode(file.toString(), FileBytes.read(file, Code.INVALID_PATCH));
  }
}
