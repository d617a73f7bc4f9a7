package io.github.xgraft.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.bench.Stopwatch.Cost;
import io.github.xgraft.bench.Stopwatch.Job;
import io.github.xgraft.testing.Patches;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** One entry of a 200 MB WAR, under a 256 MB heap, against a synced copy. */
final class LargeArchive {
  private static final String ENTRY = "WEB-INF/web.xml";

  private final Stopwatch watch;

  LargeArchive(Stopwatch watch) {
    this.watch = watch;
  }

  void run() throws Exception {
    writeArchive();
    String edit = Documents.update(Documents.price(7));
    String patch =
        watch.write(
            "war.xml", Documents.xupdate("<g:file name='" + ENTRY + "'>" + edit + "</g:file>"));
    String clean = "rm -f ours.war copy.war; sync";
    List<Cost> costs =
        watch.alternate(
            7,
            Job.of("copy.out", List.of("dd", "if=app.war", "of=copy.war", "bs=1M", "conv=fsync"))
                .after(clean),
            Job.of(
                    "ours.out",
                    List.of(
                        "env",
                        "XGRAFT_OPTS=-Xmx256m",
                        Stopwatch.XGRAFT,
                        "apply",
                        "app.war",
                        "-p",
                        patch,
                        "-o",
                        "ours.war"))
                .after(clean));
    try (ZipFile result = new ZipFile(watch.directory.resolve("ours.war").toFile())) {
      watch.write(
          "ours.out",
          new String(result.getInputStream(result.getEntry(ENTRY)).readAllBytes(), UTF_8));
    }
    watch.write("expected.xml", Patches.apply(Patches.parse(edit), Documents.catalogue(32)));
    watch.requireSame("ours.out", "expected.xml");
    watch.printTime("one entry, against a synced copy", costs.get(1), costs.get(0), 3);
  }

  /**
   * Libraries, which do not compress, make up most of the size, and classes most of the entries.
   */
  private void writeArchive() throws IOException {
    Random random = new Random(1);
    try (ZipOutputStream out =
        new ZipOutputStream(
            new BufferedOutputStream(Files.newOutputStream(watch.directory.resolve("app.war"))))) {
      out.putNextEntry(new ZipEntry(ENTRY));
      out.write(Documents.catalogue(32).getBytes(UTF_8));
      for (int i = 0; i < 2_200; i++) {
        byte[] content = new byte[i < 200 ? 1_000_000 : 2_000];
        random.nextBytes(content);
        out.putNextEntry(
            new ZipEntry(
                i < 200 ? "WEB-INF/lib/" + i + ".jar" : "WEB-INF/classes/" + i + ".class"));
        out.write(content);
      }
    }
  }
}
