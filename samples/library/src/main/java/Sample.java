import io.github.xgraft.Patch;
import io.github.xgraft.update.DomUpdater;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;

/** Applies one patch to a DOM and to a file. Run it with {@code mvn -q compile exec:java}. */
public final class Sample {
  private Sample() {}

  public static void main(String[] args) throws Exception {
    Path file = Files.writeString(Path.of("target/server.xml"), "<Server  port='8080' />\n");
    Patch patch = Patch.builder().set("/Server/@port", "8443").build();

    Document dom = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    patch.apply(dom, new DomUpdater());
    System.out.println("DOM: " + dom.getDocumentElement().getAttribute("port"));

    patch.apply(file);
    System.out.print("file: " + Files.readString(file));
  }
}
