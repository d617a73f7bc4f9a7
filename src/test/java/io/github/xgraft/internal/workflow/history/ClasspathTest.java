package io.github.xgraft.internal.workflow.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.Migrations;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.testing.Patches;
import io.github.xgraft.testing.Processes;
import java.io.File;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;

/** Packs samples/settings in each way that an application is shipped, and runs it. */
class ClasspathTest extends HistoryFixture {
  private static final Path SAMPLE = Path.of("samples/settings");
  private static final String MAIN = "org.example.editor.Editor";
  private static final String UPGRADED =
      """
      <settings version="2">
        <!-- Easier on the eyes -->
        <theme>dark</theme>
        <editor>
          <font size="16"/>
        </editor>
        <autosave minutes="5"/>
      </settings>
      """;

  @TempDir static Path build;
  private static Path classes;

  @BeforeAll
  static void compile() throws IOException {
    classes = copy(SAMPLE.resolve("src/main/resources"), build.resolve("my classes+!"));
    String source = SAMPLE.resolve("src/main/java/org/example/editor/Editor.java").toString();
    tool(
        "javac",
        "-proc:none",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        classes.toString(),
        source);
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  /** It has no entries for directories, as some tools make them. */
  private Path jar(Path content) throws IOException {
    Path jar = directory.resolve("my app.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Path file : tree(content)) {
        if (Files.isRegularFile(file)) {
          out.putNextEntry(new JarEntry(FilePaths.relativeName(content, file)));
          Files.copy(file, out);
        }
      }
    }
    return jar;
  }

  private static URLClassLoader loader(Path... places) throws IOException {
    URL[] urls = new URL[places.length];
    for (int i = 0; i < places.length; i++) {
      urls[i] = places[i].toUri().toURL();
    }
    return new URLClassLoader(urls, ClasspathTest.class.getClassLoader());
  }

  private static void assertUpgrades(Migrations migrations) throws IOException {
    assertThat(
            migrations
                .withVersionAt("/settings/@version")
                .transform(Files.readString(SAMPLE.resolve("settings.xml"))))
        .isEqualTo(UPGRADED);
  }

  @Test
  void aDirectoryIsFoundBesideTheClassOrElsewhereOnTheClassPath() throws Exception {
    copy(
        SAMPLE.resolve("src/main/resources/migrations"),
        Files.createDirectories(directory.resolve("org/example/editor")).resolve("steps"));
    Files.createDirectories(directory.resolve("empty"));
    try (URLClassLoader loader = loader(classes, directory)) {
      Class<?> editor = loader.loadClass(MAIN);
      assertUpgrades(Migrations.fromClasspath(editor, "/migrations/"));
      assertUpgrades(Migrations.fromClasspath(editor, "steps"));
      for (String name : List.of("migrations", "/empty")) {
        assertRefused(
            Code.INVALID_PATCH, () -> Migrations.fromClasspath(editor, name), "has no patch there");
      }
    }
  }

  @Test
  void aJarIsNotNeededOnceItIsRead() throws Exception {
    Path content = copy(classes, directory.resolve("content"));
    write("content/site/V1__a.yaml", "- {op: file, name: a.xml, patch: parts/one.xml}");
    write("content/site/parts/one.xml", Patches.whole(append("v1")));
    Path jar = jar(content);
    Migrations settings;
    Migrations site;
    try (URLClassLoader loader = loader(jar)) {
      settings = Migrations.fromClasspath(loader.loadClass(MAIN), "/migrations");
      site = Migrations.fromClasspath(loader.loadClass(MAIN), "/site");
    }
    Files.delete(jar);
    assertUpgrades(settings);
    Path file = write("site/a.xml", "<r>.</r>");
    site.migrate(file.getParent());
    assertThat(file).hasContent("<r>.<v1/></r>");
    assertThat(site.status(file.getParent()).isUpToDate()).isTrue();
  }

  @Test
  void aModuleNeedNotOpenItsPatches() throws Exception {
    Path content = copy(classes, directory.resolve("content"));
    tool(
        "javac",
        "-proc:none",
        "-d",
        content.toString(),
        write("module-info.java", "module editor {}").toString());
    Configuration modules =
        ModuleLayer.boot()
            .configuration()
            .resolve(ModuleFinder.of(jar(content)), ModuleFinder.of(), Set.of("editor"));
    Class<?> editor =
        ModuleLayer.boot()
            .defineModulesWithOneLoader(modules, getClass().getClassLoader())
            .findLoader("editor")
            .loadClass(MAIN);
    assertThat(editor.getModule().getPackages()).contains("migrations");
    assertUpgrades(Migrations.fromClasspath(editor, "/migrations"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSampleStartsFromASpringBootJar(boolean asLibrary) throws Exception {
    Path library = Files.move(jar(classes), directory.resolve("editor.jar"));
    Path app = jar(asLibrary ? write("nothing/a.txt", "").getParent() : classes);
    Repackager boot = new Repackager(app.toFile());
    boot.setMainClass(MAIN);
    boot.repackage(
        libraries -> {
          if (asLibrary) {
            libraries.library(new Library(library.toFile(), LibraryScope.COMPILE));
          }
        });
    Path settings = Files.copy(SAMPLE.resolve("settings.xml"), directory.resolve("settings.xml"));
    List<String> java =
        new ArrayList<>(
            Processes.java(
                    "org.springframework.boot.loader.launch.JarLauncher", settings.toString())
                .command());
    int classPath = java.indexOf("-cp") + 1;
    java.set(classPath, app + File.pathSeparator + java.get(classPath));
    assertThat(Processes.run(new ProcessBuilder(java)))
        .isEqualTo(new Processes.Result(0, "font size 16\n"));
    assertThat(settings).hasContent(UPGRADED);
    assertThat(directory.resolve("settings.xml.bak"))
        .hasSameBinaryContentAs(SAMPLE.resolve("settings.xml"));
  }
}
