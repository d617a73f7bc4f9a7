package io.github.xgraft.internal.base.xml;

import java.util.Locale;
import java.util.function.Predicate;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/** Which characters and names XML allows. */
public final class XmlChars {
  private static final int[] NAME_START_RANGES = {
    0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x2FF, 0x370, 0x37D, 0x37F, 0x1FFF, 0x200C, 0x200D, 0x2070,
    0x218F, 0x2C00, 0x2FEF, 0x3001, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFFD, 0x10000, 0xEFFFF
  };

  private XmlChars() {}

  public static boolean isSpace(int c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
  }

  public static boolean isBlank(String text) {
    return leadingSpace(text) == text.length();
  }

  public static boolean hasLineBreak(String text) {
    return text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0;
  }

  public static int leadingSpace(String text) {
    int count = 0;
    while (count < text.length() && isSpace(text.charAt(count))) {
      count++;
    }
    return count;
  }

  public static int trailingSpace(String text) {
    int count = 0;
    while (count < text.length() && isSpace(text.charAt(text.length() - 1 - count))) {
      count++;
    }
    return count;
  }

  public static String trim(String text) {
    String rest = text.substring(leadingSpace(text));
    return rest.substring(0, rest.length() - trailingSpace(rest));
  }

  /** As XPath's {@code normalize-space}. */
  public static String normalizeSpace(String text) {
    StringBuilder result = new StringBuilder(text.length());
    String trimmed = trim(text);
    for (int i = 0; i < trimmed.length(); i++) {
      if (!isSpace(trimmed.charAt(i))) {
        result.append(trimmed.charAt(i));
      } else if (!isSpace(trimmed.charAt(i - 1))) {
        result.append(' ');
      }
    }
    return result.toString();
  }

  public static String normalizeLineEnds(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Tells whether XML has this character, if only as a reference. */
  public static boolean isAllowed(int c, boolean xml11) {
    return c < 0x20
        ? isSpace(c) || (xml11 && c > 0)
        : c < 0xD800 || (c >= 0xE000 && c <= 0xFFFD) || (c >= 0x10000 && c <= 0x10FFFF);
  }

  /** Returns the first character that XML forbids, as {@code U+0001}, or null. */
  public static @Nullable String forbidden(String text, boolean xml11) {
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      if (!isAllowed(c, xml11)) {
        return describe(c);
      }
      i += Character.charCount(c);
    }
    return null;
  }

  public static String describe(int codePoint) {
    return String.format(Locale.ROOT, "U+%04X", codePoint);
  }

  public static boolean isNameStart(int c) {
    if (c < 0x80) {
      return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    }
    for (int i = 0; i < NAME_START_RANGES.length; i += 2) {
      if (c >= NAME_START_RANGES[i] && c <= NAME_START_RANGES[i + 1]) {
        return true;
      }
    }
    return false;
  }

  public static boolean isNamePart(int c) {
    return isNameStart(c)
        || (c >= '0' && c <= '9')
        || c == '-'
        || c == '.'
        || c == 0xB7
        || (c >= 0x300 && c <= 0x36F)
        || c == 0x203F
        || c == 0x2040;
  }

  /** Tells whether this is a name without a colon. */
  public static boolean isLocalName(String name) {
    for (int i = 0; i < name.length(); ) {
      int c = name.codePointAt(i);
      if (i == 0 ? !isNameStart(c) : !isNamePart(c)) {
        return false;
      }
      i += Character.charCount(c);
    }
    return !name.isEmpty();
  }

  public static boolean isQName(String name) {
    return isLocalName(localName(name)) && (name.indexOf(':') < 0 || isLocalName(prefix(name)));
  }

  public static String prefix(String qname) {
    return qname.substring(0, Math.max(0, qname.indexOf(':')));
  }

  public static String localName(String qname) {
    return qname.substring(qname.indexOf(':') + 1);
  }

  public static String qname(String prefix, String localName) {
    return prefix.isEmpty() ? localName : prefix + ":" + localName;
  }

  /** Returns the name of the attribute that declares the prefix. */
  public static String xmlns(String prefix) {
    return prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix;
  }

  /** Returns the prefix that an attribute of this name declares, or null for any other name. */
  public static @Nullable String declaredPrefix(String qname) {
    return qname.equals("xmlns") ? "" : qname.startsWith("xmlns:") ? localName(qname) : null;
  }

  /** Returns why the prefix cannot be bound to the URI, or null if it can. */
  public static @Nullable String bindingProblem(String prefix, String uri) {
    if (!prefix.isEmpty() && !isLocalName(prefix)) {
      return "that is not a valid prefix";
    }
    if (!prefix.isEmpty() && uri.isEmpty()) {
      return "a prefix needs a namespace URI that is not empty";
    }
    boolean reserved =
        prefix.equals("xmlns")
            || uri.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI)
            || prefix.equals("xml") != uri.equals(XMLConstants.XML_NS_URI);
    return reserved ? "XML reserves the prefixes xml and xmlns and their namespaces" : null;
  }

  /** Returns why this cannot name an element or attribute, or null if it can. */
  public static @Nullable String nameProblem(String qname, boolean attribute) {
    if (!isQName(qname)) {
      return "is not a valid XML name";
    }
    return prefix(qname).equals("xmlns") || (attribute && qname.equals("xmlns"))
        ? "is a namespace declaration, not a name; use g:namespace for that"
        : null;
  }

  /** Returns why this cannot be the target of a processing instruction, or null if it can. */
  public static @Nullable String targetProblem(String target) {
    return isLocalName(target) && !target.equalsIgnoreCase("xml")
        ? null
        : "is not a valid name for a processing instruction";
  }

  /** Returns the wanted prefix, or {@code ns} for none, with a number if it is taken. */
  public static String freePrefix(String wanted, Predicate<String> taken) {
    String stem = wanted.isEmpty() ? "ns" : wanted;
    String prefix = stem;
    for (int number = 1; taken.test(prefix); number++) {
      prefix = stem + number;
    }
    return prefix;
  }
}
