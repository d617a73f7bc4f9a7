package io.github.xgraft;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.testing.Processes;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the built jar on the module path. */
class ModuleIT {
  @TempDir Path directory;

  @Test
  void exportsOnlyThePublicPackages() {
    ModuleDescriptor module =
        ModuleFinder.of(Path.of("target/lib/xgraft.jar"))
            .find("io.github.xgraft")
            .orElseThrow()
            .descriptor();
    assertThat(module.exports())
        .extracting(ModuleDescriptor.Exports::source)
        .containsExactlyInAnyOrder(
            "io.github.xgraft", "io.github.xgraft.report", "io.github.xgraft.update");
  }

  @Test
  void everySpellingWorksWithoutTheOptionalModules() throws IOException {
    String body =
        """
        var json = "[{\\"op\\": \\"set\\", \\"select\\": \\"/r/@a\\", \\"value\\": 1}]";
        var dom = javax.xml.parsers.DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument();
        dom.appendChild(dom.createElement("r"));
        Patch patch = Patch.of(new com.fasterxml.jackson.databind.ObjectMapper().readTree(json));
        for (Patch.Format format : Patch.Format.values()) {
          patch = Patch.parse(patch.write(format));
        }
        patch.apply(dom, new io.github.xgraft.update.DomUpdater());
        System.out.print(dom.getDocumentElement().getAttribute("a"));
        """;
    assertThat(run("requires java.xml;", body, Stream.of()))
        .isEqualTo(new Processes.Result(0, "1"));
  }

  @Test
  void anObjectModelWorksOnceTheProgramRequiresIt() throws IOException {
    String body =
        """
        var tree = new org.jdom2.Document(new org.jdom2.Element("r"));
        Patch.builder().set("/r", "2").build().apply(tree, new io.github.xgraft.update.Jdom2Updater());
        System.out.print(tree.getRootElement().getText());
        """;
    Stream<String> jdom =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(jar -> jar.contains("jdom2-"));
    assertThat(run("requires org.jdom2;", body, jdom)).isEqualTo(new Processes.Result(0, "2"));
  }

  private Processes.Result run(String requires, String body, Stream<String> more)
      throws IOException {
    String modules =
        Stream.concat(
                Stream.of(new File("target/lib").listFiles())
                    .map(File::getAbsolutePath)
                    .filter(jar -> jar.endsWith(".jar") && !jar.endsWith("picocli.jar")),
                more)
            .collect(joining(File.pathSeparator));
    Path descriptor =
        Files.writeString(
            directory.resolve("module-info.java"),
            "module app { requires io.github.xgraft; " + requires + " }");
    Path main =
        Files.writeString(
            directory.resolve("App.java"),
            "package app; import io.github.xgraft.Patch; public class App { public static void main(String[] args) throws Exception {"
                + body
                + "}}");
    String classes = directory.resolve("classes").toString();
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-p",
                    modules,
                    "-d",
                    classes,
                    descriptor.toString(),
                    main.toString()))
        .isZero();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Processes.run(
        new ProcessBuilder(
            java, "-p", modules + File.pathSeparator + classes, "-m", "app/app.App"));
  }
}
