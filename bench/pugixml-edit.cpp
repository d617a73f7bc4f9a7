// The pugixml peer: pugixml-edit FILE [-d XPATH | -u XPATH -v VALUE]..., to standard output.
#include <cstdio>
#include <cstring>
#include <pugixml.hpp>

int main(int argc, char** argv) {
  pugi::xml_document document;
  if (!document.load_file(argv[1], pugi::parse_full | pugi::parse_ws_pcdata)) return 1;
  for (int i = 2; i < argc;) {
    bool deletes = std::strcmp(argv[i], "-d") == 0;
    for (const pugi::xpath_node& match : document.select_nodes(argv[i + 1])) {
      if (deletes) {
        match.parent().remove_child(match.node());
      } else if (match.attribute()) {
        match.attribute().set_value(argv[i + 3]);
      } else {
        match.node().text().set(argv[i + 3]);
      }
    }
    i += deletes ? 2 : 4;
  }
  pugi::xml_writer_file out(stdout);
  document.save(out, "", pugi::format_raw);
}
