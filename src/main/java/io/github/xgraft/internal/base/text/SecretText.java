package io.github.xgraft.internal.base.text;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the secrets that text announces by itself, as a URL with a password does. */
public final class SecretText {
  /** What stands for a hidden value that has no name. */
  public static final String HIDDEN = "***";

  /** The last word tells that a name such as tokenTimeout is only about a secret. */
  private static final String NAME =
      "(?:passw|passphrase|(?<!by|com)pass\\b|pwd|\\bpw\\b|secret|(?<!publickey)token(?!i[sz])|credential|authorization|(?:api|access|account|private).?key|connection.?string)"
          + "[\\w.-]{0,60}+(?<!timeout|seconds|length|algorithm|class|classname|type|count|lifetime|interval|ttl|expiry|expiration|validity|enabled|size)";

  private static final String QUOTED = "(?:\"([^\"]*+)|'([^']*+))";
  private static final Pattern SECRET_NAME = compile(NAME);

  /** A run that has a parameter and shows no value need not compile these. */
  private static final class Patterns {
    /** Each group of a match is a secret. */
    static final List<Pattern> INSIDE_TEXT =
        List.of(
            // scheme://user:password@host, but not a port followed by a path
            compile("//[^\\s/:]{0,200}+:(?!\\d++[/?;,])((?:(?!://)[^\\s\"<]){1,300})@"),
            // user:password@host and user/password@host, but not a Kerberos principal, an icon or a
            // version
            compile("(?:^|[\\s\"'=>])(?!mailto:|sips?:)[\\w.-]++:([^\\s:/@\"<]++)@"),
            compile(
                "(?:^|[\\s\"'=>:])[a-z][\\w.$#-]*+/(?!_HOST@|localhost@)([^\\s/\"<]{1,300})@(?!\\dx\\.|sha\\d++:|v?\\d++(?:\\.\\d++){0,2}+(?![.\\w]))"),
            // password=value, also as an attribute in a comment
            compile(NAME + "\\s*+=\\s*+(?:" + QUOTED + "|(\\{(?!\\{)[^}]*+})|([^\\s;&\"'<]++))"),
            // one part of a connection string, which runs to the next semicolon
            compile("(?:^|[;\"])[\\w .-]{0,40}?" + NAME + " *+= *+(?![\"'])([^;\"<\\n]++)"),
            // JSON, a command's option, an HTTP header, a token as a URL's user, and a URL's
            // signature
            compile(NAME + "\"\\s*+:\\s*+\"((?:[^\"\\\\]|\\\\.){1,300}+)"),
            compile("(?:^|[\\s\"'])--?[\\w.-]{0,40}?" + NAME + " ++(?![-=])([^\\s\"'<]++)"),
            compile("authorization: *+(?:\\w++ )?([^\\s\"'<]++)|\\bbearer ([\\w.~+/=-]{8,}+)"),
            compile(
                "https?://((?=[^@]{0,99}?\\d)[\\w-]{10,}+)@|[?&;]sig(?:nature)?=([^\\s&\"'<]++)"),
            // the other ways in which markup names a value, for a comment or a DOCTYPE
            compile("<[\\w.:-]{0,60}?" + NAME + "(?:\\s[^<>]*+)?>([^<]++)"),
            compile(NAME + "[\"'](?:[^<>]{0,200}?value\\s*+=\\s*+" + QUOTED + "|>([^<]++))"),
            compile(NAME + "</[\\w:-]*(?:name|key)>\\s*+<[\\w:-]++>([^<]++)"),
            compile("<!ENTITY\\s++[\\w.-]{0,60}?" + NAME + "\\s++" + QUOTED));

    static final Pattern PLACEHOLDER = compile("\\{\\{[^{}]++}}");
  }

  private SecretText() {}

  public static boolean isSecretName(String name) {
    return SECRET_NAME.matcher(name).find();
  }

  /** Replaces each secret inside the text. One that is only a placeholder stays. */
  public static String hide(String text) {
    BitSet hidden = secretsIn(text);
    StringBuilder shown = new StringBuilder();
    int copied = 0;
    for (int at = hidden.nextSetBit(0); at >= 0; at = hidden.nextSetBit(copied)) {
      shown.append(text, copied, at).append(HIDDEN);
      copied = hidden.nextClearBit(at);
    }
    return shown.append(text, copied, text.length()).toString();
  }

  /**
   * Tells whether a syntax error may be inside a secret, so that its message must quote nothing.
   *
   * @param before the line up to the error
   * @param after the rest of that line
   */
  public static boolean surrounds(String before, String after) {
    // The error is often a character that belongs to the secret, and would end it here.
    int stray = Math.max(before.lastIndexOf('&'), before.lastIndexOf('<'));
    int end = before.length();
    for (int from :
        new int[] {
          end,
          stray,
          before.lastIndexOf('<', stray - 1),
          before.lastIndexOf('"'),
          before.lastIndexOf('\'')
        }) {
      if (from > 0
          && !before.startsWith("</", from)
          && (before.charAt(from - 1) != '>' || !before.startsWith("<", from))
          && (from == end || !before.substring(from).contains(" "))
          && secretsIn(before.substring(0, from) + "x".repeat(end - from + 1) + after).get(end)) {
        return true;
      }
    }
    return false;
  }

  private static BitSet secretsIn(String text) {
    BitSet found = new BitSet();
    for (Pattern pattern : hasSeparator(text) ? Patterns.INSIDE_TEXT : List.<Pattern>of()) {
      for (Matcher match = pattern.matcher(text); match.find(); ) {
        for (int group = 1; group <= match.groupCount(); group++) {
          String secret = match.group(group);
          if (secret != null
              && !secret.isBlank()
              && !Patterns.PLACEHOLDER.matcher(secret).matches()) {
            found.set(match.start(group), match.end(group));
          }
        }
      }
    }
    return found;
  }

  /** Every pattern needs one of these characters, and most values have none. */
  private static boolean hasSeparator(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ("@=:<> ".indexOf(text.charAt(i)) >= 0) {
        return true;
      }
    }
    return false;
  }

  private static Pattern compile(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }
}
