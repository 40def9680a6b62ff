package org.splaylist.notes;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** One Markdown page. */
record Page(Path file, String text) {
  /** How the index declares names that are rightly not in our code, such as the paper's. */
  private static final Pattern NOT_OURS = Pattern.compile("<!-- not ours: (.*?) -->");

  static Page read(Path file) throws IOException {
    return new Page(file, Files.readString(file));
  }

  List<String> missingNames(References references) {
    List<String> missing = new ArrayList<>();
    for (Node node : nodes().toList()) {
      missing.addAll(
          node instanceof Code
              ? references.missingInCode(literal(node))
              : references.missingInProse(literal(node)));
    }
    return missing;
  }

  List<String> notOurs() {
    return NOT_OURS.matcher(text).results().flatMap(m -> Stream.of(m.group(1).split(" "))).toList();
  }

  List<String> relativeLinks() {
    return nodes()
        .filter(Link.class::isInstance)
        .map(link -> ((Link) link).getDestination())
        .filter(link -> !URI.create(link).isAbsolute())
        .toList();
  }

  List<String> brokenLinks() throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : relativeLinks()) {
      URI uri = URI.create(link);
      Path target = uri.getPath().isEmpty() ? file : file.resolveSibling(uri.getPath());
      if (!Files.exists(target)
          || (uri.getFragment() != null && !read(target).anchors().contains(uri.getFragment()))) {
        broken.add(link);
      }
    }
    return broken;
  }

  /** Returns the anchors that GitHub gives to the headings. */
  private List<String> anchors() {
    return nodes()
        .filter(Heading.class::isInstance)
        .map(heading -> subtree(heading).map(Page::literal).collect(Collectors.joining()))
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private Stream<Node> nodes() {
    return subtree(Parser.builder().build().parse(text));
  }

  private static Stream<Node> subtree(Node node) {
    Stream<Node> children = Stream.iterate(node.getFirstChild(), n -> n != null, Node::getNext);
    return Stream.concat(Stream.of(node), children.flatMap(Page::subtree));
  }

  private static String literal(Node node) {
    if (node instanceof Text prose) {
      return prose.getLiteral();
    } else if (node instanceof Code code) {
      return code.getLiteral();
    } else if (node instanceof FencedCodeBlock block) {
      return block.getLiteral();
    }
    return node instanceof IndentedCodeBlock block ? block.getLiteral() : "";
  }
}
