package io.github.xgraft.fuzz;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.xgraft.testing.Patches;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs a sample of the fuzzer's first inputs, and every input that it has found a fault with. */
class TargetsTest {
  private static final int SAMPLE = 20;

  @TestFactory
  Stream<DynamicTest> seedsAndFindings() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String target : Targets.NAMES) {
      List<byte[]> seeds = Targets.seeds(target);
      for (int i = 0; i < seeds.size(); i += 1 + seeds.size() / SAMPLE) {
        byte[] seed = seeds.get(i);
        tests.add(dynamicTest(target + " seed", () -> Targets.check(target, seed)));
      }
      Path findings = Path.of("src/test/resources/fuzz", target);
      for (String name :
          Files.isDirectory(findings) ? Patches.contents(findings).keySet() : Set.<String>of()) {
        tests.add(
            dynamicTest(
                target + " " + name,
                () -> Targets.check(target, Files.readAllBytes(findings.resolve(name)))));
      }
    }
    return tests.stream();
  }
}
