package io.github.xgraft.cli;

import io.github.xgraft.Query;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Try a selector: one line a match; exit 1 if none.",
    footer = {"", "Example:", "  xgraft select server.xml '//Connector/@port'"})
final class SelectCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The document; - is standard input.")
  Path file = Path.of("-");

  @Parameters(index = "1", paramLabel = "XPATH", description = "The selector, as in a patch.")
  String xpath = "";

  @Override
  int run(Console console) {
    Query query = encoding == null ? Query.of(xpath) : Query.of(xpath).withEncoding(encoding);
    StringBuilder lines = new StringBuilder();
    for (Query.Match match :
        file.toString().equals("-")
            ? query.find(console.in(), "standard input")
            : query.find(file)) {
      boolean container =
          !match.markup().isEmpty() && (match.value().isBlank() || match.value().contains("\n"));
      String value =
          container
              ? (match.markup() + match.value().strip()).replaceAll("\\s+", " ")
              : match.value().replace("\n", "\\n").replace("\r", "\\r");
      lines.append(match.location()).append(": ").append(value).append('\n');
    }
    console.print(lines.toString());
    return ExitStatus.DONE;
  }
}
