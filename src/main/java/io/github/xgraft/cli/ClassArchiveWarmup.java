package io.github.xgraft.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Runs the everyday commands on small files, so that the launcher can archive the classes they
 * load.
 */
final class ClassArchiveWarmup {
  private static final String DOCUMENT =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <r xmlns:p="urn:p">
        <!-- c -->
        %s
        <a id="1" p:k="v"><b>x &amp; y</b><![CDATA[z]]></a>
        <c/>
      </r>
      """
          .formatted(
              IntStream.range(0, 70)
                  .mapToObj(i -> "<n id='" + i + "'><v>1</v></n>")
                  .collect(joining()));

  private static final Map<String, String> PATCHES =
      Map.of(
          "V1__xupdate.xml",
              """
      <xu:modifications xmlns:xu="http://www.xmldb.org/xupdate" xmlns:g="urn:xgraft:1">
        <g:param name="v" default="1"/>
        <xu:update select="/r/a[@id='1']/b" g:expect="1">{{v}}</xu:update>
        <xu:update select="/r/a[@id='1']/b[1]"><xu:value-of select="concat(count(//a | //c), '')"/></xu:update>
        <xu:append select="//c[not(d) and 1 = 1]"><d e="f"><g/></d></xu:append>
        <g:set select="/r/h[@id='2']/@i">j</g:set>
        <g:merge select="/r" key="@id"><a id="1" l="m"/></g:merge>
        <xu:remove select="//n[@id='1']"/>
        <xu:update select="//n[@id='2']/v">2</xu:update>
        <xu:insert-after select="//n[@id='3']"><n id="n"/></xu:insert-after>
        <xu:remove select="//missing[@id='x']"/>
      </xu:modifications>""",
          "V2__json.json", "[{\"op\": \"insert-after\", \"select\": \"//c\", \"xml\": \"<o/>\"}]",
          "V3__rfc.xml", "<diff><replace sel='r/a/@id'>3</replace><remove sel='r/o'/></diff>",
          "V4__xdt.xml",
              """
      <r xmlns:x="http://schemas.microsoft.com/XML-Document-Transform">
        <a id="3" q="r" x:Transform="SetAttributes" x:Locator="Match(id)"/><s x:Transform="Insert"/>
      </r>""");

  private ClassArchiveWarmup() {}

  /** Takes an empty directory to work in. */
  public static void main(String[] args) throws IOException {
    Path patches = Files.createDirectory(Path.of(args[0], "patches"));
    for (Map.Entry<String, String> patch : PATCHES.entrySet()) {
      Files.writeString(patches.resolve(patch.getKey()), patch.getValue());
    }
    String one = Files.writeString(Path.of(args[0], "one.xml"), DOCUMENT).toString();
    String two = Files.writeString(Path.of(args[0], "two.xml"), DOCUMENT).toString();
    String all = patches.toString();
    String yaml =
        Files.writeString(Path.of(args[0], "same.yaml"), "- {op: update, select: //b, value: '1'}")
            .toString();
    String params = Files.writeString(Path.of(args[0], "values.env"), "v='3 & 4'").toString();
    Path piece = Files.writeString(Path.of(args[0], "piece.xml"), "<d/>");
    Map<String, String> environment = new HashMap<>(Console.ofProcess().environment());
    environment.put("SECRET", "value");
    Console console =
        new Console(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            System.err,
            environment,
            "");
    for (List<String> command :
        List.of(
            List.of("apply", one, "-p", all, "-D", "v=2"),
            List.of("apply", one, "-p", all, "--dry-run", "--report", one + ".json"),
            List.of("apply", "-i", one, two, "--set", "//c/@t", "u"),
            List.of("migrate", one, "-p", all),
            List.of("status", one, "-p", all),
            List.of("diff", two, one, "-o", one + ".patch"),
            List.of("diff", one, two, "--to", "json"),
            List.of("apply", two, "-p", all, "--params", params, "--dry-run", "--mask"),
            List.of("apply", one, "-p", yaml, "--check"),
            List.of("apply", one, "--fragment", "--update", "//b", "y", "-o", two),
            List.of("apply", one, "-N", "q=urn:p", "--set-env", "//a/@q:k", "SECRET"),
            List.of("apply", one, "--append", "//c", "@" + piece, "--remove", "//n[1]"),
            List.of("apply", one, "--merge", "/r", "<a id='3' t='u'/>", "--key", "@id"),
            List.of("select", one, "//b"),
            List.of("select", one, two, "/r/n[@id=$id]", "-D", "id=5", "--xml"),
            List.of("select", one, "count(//n)", "-r"),
            List.of("select", one, "//n", "--field", "@id", "--field", "v"),
            List.of("select", one, "//a/@*", "--json"))) {
      if (Main.run(command.toArray(new String[0]), console) != ExitStatus.DONE) {
        throw new IOException("the warm-up failed at " + command);
      }
    }
  }
}
