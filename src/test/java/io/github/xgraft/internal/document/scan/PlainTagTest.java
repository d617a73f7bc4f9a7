package io.github.xgraft.internal.document.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PlainTagTest {
  private static final String[] PARTS = {
    " a='1'",
    " b=\"'é\"",
    " Aa=''",
    " BB=''",
    "\n\tc.d-1=\"x>\"",
    " xmlns='u'",
    " p:a=''",
    "a=''",
    " e='&lt;'",
    " f='<'",
    " g='\u0001'",
    " h = ''",
    " i=j",
    " é=''",
    " 1=''",
    " ",
    "/",
    "é",
    "'"
  };

  @Test
  void itEndsWhereTheFullScannerDoesOrLeavesTheTagToIt() {
    int plain = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      Random random = new Random(seed);
      StringBuilder tag = new StringBuilder(random.nextInt(10) == 0 ? "<" : "<r");
      for (int count = random.nextInt(5); count > 0; count--) {
        tag.append(PARTS[random.nextInt(random.nextBoolean() ? 5 : PARTS.length)]);
      }
      tag.append(random.nextInt(10) == 0 ? "<" : "><");
      Lexer lexer = new Lexer(tag.toString().getBytes(UTF_8), Rules.XML_1_0);
      String quick = quickly(lexer);
      if (!quick.isEmpty()) {
        plain++;
        assertThat(quick).as("%s", tag).isEqualTo(fully(lexer));
      }
    }
    assertThat(plain).isBetween(5_000, 15_000);
  }

  private static String quickly(Lexer lexer) {
    try {
      PlainTag tag = new PlainTag(lexer, true);
      int end = tag.scan(0);
      return end == PlainTag.NOT_PLAIN ? "" : tag.nameEnd + " " + end + " false";
    } catch (ScanException e) {
      return e.offset + e.reason;
    }
  }

  private static String fully(Lexer lexer) {
    ScanContext context = new ScanContext(new Dtd(), false, ScanMode.DOCUMENT);
    try {
      StartTagScanner tag = new StartTagScanner(lexer, new ReferenceScanner(lexer, context));
      int end = tag.scan(0);
      context.namespaces.check(tag);
      return tag.name.end + " " + end + " " + (tag.hasDeclarations || tag.hasPrefixes);
    } catch (ScanException e) {
      return e.offset + e.reason;
    }
  }
}
