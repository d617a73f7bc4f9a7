/**
 * Patches XML all or nothing. Start at {@link io.github.xgraft.Patch}. A program that patches a
 * JDOM2, dom4j or XOM tree requires that library's module itself.
 */
module io.github.xgraft {
  requires transitive com.fasterxml.jackson.databind;
  requires transitive org.jaxen;
  requires com.fasterxml.jackson.dataformat.yaml;
  requires io.github.javadiffutils;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.yaml.snakeyaml;
  requires static org.jspecify;
  requires static info.picocli;
  requires static nu.xom;
  requires static org.dom4j;
  requires static org.jdom2;

  exports io.github.xgraft;
  exports io.github.xgraft.report;
  exports io.github.xgraft.update;
}
