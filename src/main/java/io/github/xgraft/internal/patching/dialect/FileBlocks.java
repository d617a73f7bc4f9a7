package io.github.xgraft.internal.patching.dialect;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.FileBlock;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts between {@code file} directives and {@link FileBlock}s, and checks their file names. */
final class FileBlocks {
  private FileBlocks() {}

  static FileBlock read(Directive directive, List<Operation> operations) {
    Map<String, String> attributes = directive.attributes();
    Location location = directive.location();
    String test = attributes.get("test");
    String patch = attributes.get("patch");
    if (patch != null && !operations.isEmpty()) {
      throw patchAndOperations(location);
    }
    if (patch != null && patch.isBlank()) {
      throw directive.refuse(
          "'patch' is empty; give the path of a patch file, relative to this one");
    }
    return new FileBlock(
        location,
        normalizedName(directive.required("name"), location),
        excludes(attributes.get("exclude"), location),
        test == null ? null : SyntaxChecker.xpath(test, directive.names(), location),
        directive.expect(),
        directive.description(),
        operations,
        patch,
        null);
  }

  private static List<String> excludes(@Nullable String list, Location location) {
    List<String> excludes = new ArrayList<>();
    for (String name : list == null ? new String[0] : list.split(",", -1)) {
      // Unlike a block's name, this may be a directory.
      excludes.add(normalizedName(XmlChars.trim(name).replaceFirst("(?<=[^/])/$", ""), location));
    }
    return List.copyOf(excludes);
  }

  static InvalidInputException patchAndOperations(Location location) {
    return new InvalidInputException(
        location,
        "a 'file' block takes 'patch' or operations, not both; write two blocks with the same name");
  }

  static Directive write(FileBlock block, List<Directive> body) {
    Selector test = block.test();
    Map<String, String> attributes =
        Directive.pairs(
            "name",
            block.name(),
            "exclude",
            block.excludes().isEmpty() ? null : String.join(", ", block.excludes()),
            "test",
            test == null ? null : test.text(),
            "patch",
            block.patch(),
            "expect",
            block.expect() == null ? null : block.expect().toString(),
            "description",
            block.description());
    NameBindings.Mode mode =
        body.isEmpty() ? NameBindings.Mode.AS_WRITTEN : body.get(0).names().mode();
    NameBindings names = test != null ? test.names() : new NameBindings(Map.of(), mode);
    return new Directive(block.location(), DirectiveType.FILE, attributes, names, List.of(), body);
  }

  /** Drops empty and {@code .} segments, so that {@code ./conf/a.xml} is {@code conf/a.xml}. */
  private static String normalizedName(String name, Location location) {
    String problem = nameProblem(name);
    if (problem != null) {
      throw new InvalidInputException(location, "the file name '" + name + "' " + problem);
    }
    List<String> segments = new ArrayList<>(List.of(name.split("/", -1)));
    segments.removeAll(List.of("", "."));
    return String.join("/", segments);
  }

  /** Returns why a block cannot have this name, or null if it can. */
  private static @Nullable String nameProblem(String name) {
    List<String> segments = List.of(name.split("/", -1));
    String last = segments.get(segments.size() - 1);
    if (name.isBlank()) {
      return "is empty; write a path such as conf/server.xml";
    }
    if (name.startsWith("/") || name.startsWith("\\") || startsWithDrive(name)) {
      return "is absolute; write it relative to the directory or archive that is patched";
    }
    if (name.indexOf('\\') >= 0) {
      return "has a backslash; separate directories with '/' on every system";
    }
    if (segments.contains("..")) {
      return "has '..', which could lead out of the directory; apply the patch to a directory higher up";
    }
    if (last.isEmpty() || last.equals(".")) {
      return "is a directory; name the files in it, as in conf/*.xml";
    }
    for (String segment : segments) {
      if (segment.contains("**") && !segment.equals("**")) {
        return "has '**' inside a segment; it stands for whole directories, as in **/*.xml";
      }
    }
    return null;
  }

  private static boolean startsWithDrive(String name) {
    return name.length() > 1 && name.charAt(1) == ':' && Character.isLetter(name.charAt(0));
  }
}
