package io.github.xgraft.internal.patching.dialect;

import io.github.xgraft.internal.base.xml.NearestMatch;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The namespace URIs that identify the dialects. */
public final class DialectNamespaces {
  public static final String XUPDATE = "http://www.xmldb.org/xupdate";
  public static final String XGRAFT = "urn:xgraft:1";
  public static final String XDT = "http://schemas.microsoft.com/XML-Document-Transform";
  public static final String RFC_7351 = "urn:ietf:rfc:7351";
  public static final String DASH = "urn:mpeg:dash:schema:mpd-patch:2020";

  static final Set<String> OURS = Set.of(XUPDATE, XGRAFT);

  /** The prefixes that content need not declare. */
  static final Map<String, String> USUAL_PREFIXES = Map.of("xu", XUPDATE, "g", XGRAFT);

  private DialectNamespaces() {}

  /**
   * Tells whether this is XUpdate's namespace or xgraft's. In a patch, a name in either is an
   * instruction, and their prefixes are not bound in selectors.
   */
  public static boolean isOurs(String uri) {
    return uri.equals(XUPDATE) || uri.equals(XGRAFT);
  }

  /** Tells whether markup under these bindings means the same under {@link #USUAL_PREFIXES}. */
  static boolean hasUsualPrefixes(Map<String, String> bindings) {
    return bindings.entrySet().stream()
        .allMatch(
            binding ->
                !isOurs(binding.getValue())
                    || binding.getValue().equals(USUAL_PREFIXES.get(binding.getKey())));
  }

  /** Returns advice if the URI is a near miss of a dialect's, or else null. */
  public static @Nullable String nearMiss(String uri) {
    List<String> known = List.of(XUPDATE, XGRAFT, XDT);
    String meant =
        known.contains(uri)
            ? null
            : uri.startsWith("urn:xgraft") ? XGRAFT : NearestMatch.find(uri, known);
    return meant == null ? null : "the namespace '" + uri + "' is misspelt; write '" + meant + "'";
  }
}
