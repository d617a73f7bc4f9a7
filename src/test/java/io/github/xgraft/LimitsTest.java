package io.github.xgraft;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.github.xgraft.testing.ObjectModel;
import io.github.xgraft.testing.Patches;
import io.github.xgraft.update.DomUpdater;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  private static final Patch EDIT = Patch.builder().set("//*[not(*)]/@z", "1").build();

  private static String nested(int depth) {
    return "<a>".repeat(depth) + "</a>".repeat(depth);
  }

  private static String refusal(Runnable run) {
    return Patches.failure(run).getMessage();
  }

  @Test
  void depth(@TempDir Path directory) throws IOException {
    String result = Patches.apply(EDIT, nested(2_000));
    assertThat(result).contains("<a z=\"1\"></a>");
    assertThat(
            Diff.between(
                    Files.writeString(directory.resolve("1"), nested(2_000)),
                    Files.writeString(directory.resolve("2"), result))
                .toPatch()
                .write(Patch.Format.JSON))
        .contains("\"z\"");
    assertThat(refusal(() -> Patches.apply(EDIT, nested(2_001)))).contains("depth limit of 2,000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<xu:append select='/a'>%s</xu:append>",
        "<g:merge select='/a'>%s</g:merge>",
        "<diff><add sel='a'>%s</add></diff>",
        "<a XDT><a xdt:Transform='Insert'>%s</a></a>",
        "[{\"op\": \"append\", \"select\": \"/a\", \"xml\": \"%s\"}]"
      })
  void depthOfAPatch(String template) {
    Patch patch = Patches.parse(template.formatted(nested(1_990)));
    assertThat(Patches.apply(patch, "<a/>").split("<a", -1).length).isGreaterThan(1_990);
    assertThat(patch.write(Patch.Format.JSON)).contains("<a><a>");
    Object dom = ObjectModel.DOM.parse("<a/>");
    assertThat(patch.apply(dom, new DomUpdater()).changed()).isTrue();
    assertThat(refusal(() -> Patches.parse(template.formatted(nested(2_001)))))
        .contains("depth limit of 2,000");
  }

  @Test
  void depthOfJson() {
    assertThat(refusal(() -> Patch.parse("[".repeat(100_000)))).contains("depth limit of 2,000");
  }

  @Test
  void attributes() {
    IntFunction<String> element =
        count ->
            IntStream.range(0, count)
                .mapToObj(i -> " a" + i + "=''")
                .collect(joining("", "<r", "/>"));
    assertThat(Patches.apply(Patch.builder().remove("//@*").build(), element.apply(10_000)))
        .isEqualTo("<r/>");
    assertThat(refusal(() -> Patches.apply(EDIT, element.apply(10_001))))
        .contains("attribute limit of 10,000");
    assertThat(Patches.apply(EDIT, "<r a='" + "x".repeat(5_000_000) + "'/>"))
        .endsWith("x' z='1'/>");
  }

  @Test
  void entityExpansion() {
    String prolog =
        "<!DOCTYPE r [<!ENTITY e0 '0123456789'>"
            + IntStream.range(1, 10)
                .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>")
                .collect(joining())
            + "]>";
    assertThat(
            Patches.apply(
                Patch.builder().set("/r[string-length() = 1000000]/@z", "1").build(),
                prolog + "<r>&e5;</r>"))
        .endsWith("<r z=\"1\">&e5;</r>");
    assertThat(refusal(() -> Patches.apply(EDIT, prolog + "<r>&e9;</r>")))
        .contains("entity expansion limit");
    assertThat(
            refusal(() -> Patch.parse(prolog + "<diff><add sel='r' type='@a'>&e9;</add></diff>")))
        .contains("entity expansion limit");
  }

  @Test
  void xpathNesting() {
    IntFunction<Patch> patch =
        depth ->
            Patch.builder()
                .update("/r" + "[self::r".repeat(depth) + "]".repeat(depth), "1")
                .build();
    assertThat(Patches.apply(patch.apply(200), "<r/>")).isEqualTo("<r>1</r>");
    assertThat(refusal(() -> Patches.apply(patch.apply(201), "<r/>")))
        .contains("XPath nesting limit of 200");
  }

  @Test
  void fileSize(@TempDir Path directory) throws IOException {
    Path sparse = directory.resolve("large.xml");
    try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
      file.setLength((1L << 30) + 1);
    }
    assertThat(refusal(() -> EDIT.apply(sparse))).contains("file size limit of 1 GiB");
    assertThat(refusal(() -> Patch.read(sparse))).contains("file size limit of 1 GiB");
  }

  @Test
  void nothingOutsideTheNamedFilesIsRead(@TempDir Path directory) throws IOException {
    AtomicInteger requests = new AtomicInteger();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.close();
        });
    server.start();
    try {
      String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/x";
      for (String outside :
          List.of(
              url, Files.writeString(directory.resolve("marker"), "MARKER <").toUri().toString())) {
        assertNotRead(outside, directory);
      }
      Path importing =
          Files.writeString(
              directory.resolve("s.xsd"),
              "<schema xmlns='http://www.w3.org/2001/XMLSchema'><import namespace='u' schemaLocation='"
                  + url
                  + "'/></schema>");
      assertThat(refusal(() -> EDIT.withSchema(importing))).contains("only local files");
    } finally {
      server.stop(0);
    }
    assertThat(requests).hasValue(0);
  }

  /** The marker is not well-formed, so whatever read it would fail. */
  private static void assertNotRead(String outside, Path directory) throws IOException {
    String doctype =
        "<!DOCTYPE r SYSTEM 'URL' [<!ENTITY e SYSTEM 'URL'><!ENTITY % p SYSTEM 'URL'>%p;]>"
            .replace("URL", outside);
    String document =
        doctype
            + "<r xmlns:s='http://www.w3.org/2001/XMLSchema-instance' s:schemaLocation='http://www.w3.org/2001/XInclude URL'>&e;<include xmlns='http://www.w3.org/2001/XInclude' href='URL'/></r>"
                .replace("URL", outside);
    Path schema =
        Files.writeString(
            directory.resolve("s.xsd"),
            doctype
                + "<schema xmlns='http://www.w3.org/2001/XMLSchema'><annotation><documentation>&e;</documentation></annotation><element name='r'/></schema>");
    Patch copying =
        Patch.parse(
            doctype
                + Patches.whole(
                    "<xu:append select='/r'><xu:value-of select='string(/r)'/></xu:append>"));
    assertThat(Patches.apply(copying.withSchema(schema), document))
        .isEqualTo(document.replace("</r>", "&e;</r>"));
    assertThat(refusal(() -> Patch.parse(doctype + "<diff><add sel='r'>&e;</add></diff>")))
        .contains("never read");
    assertThat(refusal(() -> Query.of("document('" + outside + "')"))).contains("unknown function");
  }
}
