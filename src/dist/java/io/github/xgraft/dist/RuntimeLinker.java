package io.github.xgraft.dist;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * Builds {@code target/runtime}: a Java runtime with xgraft linked in, and a class archive.
 *
 * <p>An archive of classes from the class path is valid only at the path where it was made. One of
 * classes from the runtime image is valid anywhere, so it can be shipped to a read-only place.
 * jlink refuses automatic modules such as jaxen, so all the jars become one module.
 */
final class RuntimeLinker {
  private static final String MODULE = "io.github.xgraft";
  private static final String DESCRIPTOR =
      "open module " + MODULE + " { requires java.logging; requires java.xml; }";

  private RuntimeLinker() {}

  /** Takes the build directory and the version. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path target = Path.of(args[0]);
    Path work = target.resolve("runtime-work");
    Path runtime = target.resolve("runtime");
    delete(work);
    delete(runtime);
    Path module = Files.createDirectories(work.resolve("module"));
    try (Stream<Path> files = Files.list(target.resolve("lib"))) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        unpack(jar, module);
      }
    }
    Path descriptor = Files.writeString(work.resolve("module-info.java"), DESCRIPTOR);
    runTool("javac", "--module-version=" + args[1], "-d", module.toString(), descriptor.toString());
    runTool(
        "jlink",
        "--module-path=" + module,
        "--add-modules=" + MODULE + ",jdk.charsets",
        "--no-header-files",
        "--no-man-pages",
        "--output=" + runtime);
    archiveClasses(runtime, work);
  }

  private static void unpack(Path file, Path module) throws IOException {
    try (JarFile jar = new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
      for (JarEntry entry : jar.versionedStream().filter(RuntimeLinker::isInPackage).toList()) {
        Path copy = module.resolve(entry.getName());
        Files.createDirectories(copy.getParent());
        try (InputStream in = jar.getInputStream(entry)) {
          Files.copy(in, copy);
        }
      }
    }
  }

  private static boolean isInPackage(JarEntry entry) {
    return !entry.isDirectory()
        && entry.getName().contains("/")
        && !entry.getName().startsWith("META-INF/");
  }

  private static void archiveClasses(Path runtime, Path work)
      throws IOException, InterruptedException {
    String java = runtime.resolve("bin/java").toString();
    Path classes = work.resolve("classes");
    run(
        java,
        "-XX:DumpLoadedClassList=" + classes,
        "--module=" + MODULE + "/io.github.xgraft.cli.ClassArchiveWarmup",
        Files.createDirectory(work.resolve("warmup")).toString());
    run(
        java,
        "-Xshare:dump",
        "-XX:+UseG1GC",
        "-Xlog:disable",
        "-XX:SharedClassListFile=" + classes,
        "-m",
        MODULE);
  }

  private static void runTool(String name, String... arguments) throws IOException {
    ToolProvider tool =
        ToolProvider.findFirst(name).orElseThrow(() -> new IOException("this JDK has no " + name));
    if (tool.run(System.out, System.err, arguments) != 0) {
      throw new IOException(name + " failed");
    }
  }

  private static void run(String... command) throws IOException, InterruptedException {
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException(List.of(command) + " failed");
    }
  }

  private static void delete(Path directory) throws IOException {
    if (Files.exists(directory)) {
      try (Stream<Path> files = Files.walk(directory)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
