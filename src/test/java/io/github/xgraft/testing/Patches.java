package io.github.xgraft.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.Patch;
import io.github.xgraft.report.PatchException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Shorthands for tests that are text in, text out. */
public final class Patches {
  private Patches() {}

  /** Wraps bare XUpdate operations in their root, and leaves any other patch as it is. */
  public static String whole(String patch) {
    return !patch.matches("(?s)<(xu|g):(?!modifications).*")
        ? patch
            .replace("XDT", "xmlns:xdt='http://schemas.microsoft.com/XML-Document-Transform'")
            .replace("XUPDATE", "xmlns:xu='http://www.xmldb.org/xupdate' xmlns:g='urn:xgraft:1'")
        : whole("<xu:modifications XUPDATE>" + patch + "</xu:modifications>");
  }

  public static Patch parse(String patch) {
    return Patch.parse(whole(patch));
  }

  public static byte[] apply(Patch patch, byte[] document) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    patch.apply(new ByteArrayInputStream(document), out);
    return out.toByteArray();
  }

  public static String apply(Patch patch, String document) {
    return new String(apply(patch, document.getBytes(UTF_8)), UTF_8);
  }

  public static PatchException failure(Runnable run) {
    try {
      run.run();
    } catch (PatchException e) {
      return e;
    }
    throw new AssertionError("it did not fail");
  }

  /** Maps each file below a directory to its text. */
  public static Map<String, String> contents(Path directory) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(directory.relativize(file).toString(), Files.readString(file, ISO_8859_1));
      }
    }
    return contents;
  }
}
