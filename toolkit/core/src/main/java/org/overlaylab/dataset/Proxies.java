package org.overlaylab.dataset;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hands the JDK the proxy that HTTPS_PROXY, ALL_PROXY and NO_PROXY name, which it does not read
 * itself.
 */
record Proxies(Map<String, String> environment) {
  /** A connection, not yet made. Where no variable speaks, the JVM's own settings hold. */
  HttpURLConnection open(URI address) throws IOException {
    String named =
        variable(address.getScheme() + "_proxy").or(() -> variable("all_proxy")).orElse("");
    boolean exempt =
        variable("no_proxy").stream()
            .flatMap(Pattern.compile("[,\\s]+")::splitAsStream)
            .map(entry -> entry.replaceFirst("^\\*?\\.", ""))
            .anyMatch(host -> host.equals("*") || ("." + address.getHost()).endsWith("." + host));
    if (exempt) {
      return (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
    } else if (named.isEmpty()) {
      return (HttpURLConnection) address.toURL().openConnection();
    }
    URI proxy = parse(named);
    InetSocketAddress socket =
        new InetSocketAddress(proxy.getHost(), proxy.getPort() < 0 ? 80 : proxy.getPort());
    if (proxy.getUserInfo() != null) {
      // Java sends no password to a proxy for HTTPS unless told to, and the user just has.
      System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
    }
    HttpURLConnection connection =
        (HttpURLConnection) address.toURL().openConnection(new Proxy(Proxy.Type.HTTP, socket));
    connection.setAuthenticator(
        new Authenticator() {
          @Override
          protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            String[] login = Objects.requireNonNullElse(proxy.getUserInfo(), "").split(":", 2);
            return getRequestorType() == RequestorType.PROXY && login.length == 2
                ? new PasswordAuthentication(login[0], login[1].toCharArray())
                : null;
          }
        });
    return connection;
  }

  /** As in curl, a name in lower case comes first. */
  private Optional<String> variable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(one -> environment.getOrDefault(one, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  /** The refusal does not show the value, which may hold a password. */
  private static URI parse(String named) throws IOException {
    IOException refusal =
        new IOException(
            "the proxy in HTTPS_PROXY or ALL_PROXY must have the form http://host:port or http://user:password@host:port");
    try {
      URI proxy = new URI(named.contains("://") ? named : "http://" + named).parseServerAuthority();
      if ("http".equalsIgnoreCase(proxy.getScheme())
          && proxy.getHost() != null
          && proxy.getPort() <= 0xFFFF) {
        return proxy;
      }
      throw refusal;
    } catch (URISyntaxException e) {
      throw refusal;
    }
  }
}
