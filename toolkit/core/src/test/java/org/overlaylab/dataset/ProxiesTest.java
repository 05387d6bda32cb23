package org.overlaylab.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The proxy and the server are both mocks on loopback, so a wrong route goes nowhere else. */
class ProxiesTest {
  private static final String FILE = "/owner/repo/abc/data/tiny.txt";

  @TempDir Path cache;

  private final Mock proxy = new Mock();
  private final Mock server = new Mock();

  ProxiesTest() throws IOException {}

  /**
   * Serves the test's data set to any GET, refuses tunnels, and keeps the lines that it is sent.
   */
  private static final class Mock {
    final ServerSocket socket = new ServerSocket(0, 10, InetAddress.getByName("127.0.0.1"));
    final String address = "127.0.0.1:" + socket.getLocalPort();
    final List<String> heard = new CopyOnWriteArrayList<>();
    volatile boolean wantsPassword;

    Mock() throws IOException {
      new Thread(this::serve).start();
    }

    private void serve() {
      while (!socket.isClosed()) {
        try (Socket client = socket.accept()) {
          BufferedReader in =
              new BufferedReader(
                  new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8));
          List<String> request = in.lines().takeWhile(line -> !line.isEmpty()).toList();
          heard.addAll(request);
          String status = request.toString().startsWith("[CONNECT") ? "502 No tunnel" : "200 OK";
          if (wantsPassword && !request.toString().contains("Basic ")) {
            status = "407 Who\r\nProxy-Authenticate: Basic realm=\"test\"";
          }
          String answer =
              "HTTP/1.1 " + status + "\r\nConnection: close\r\n\r\n" + DatasetsTest.CONTENT;
          client.getOutputStream().write(answer.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
          heard.add(e.toString());
        }
      }
    }
  }

  @AfterEach
  void stop() throws IOException {
    proxy.socket.close();
    server.socket.close();
  }

  private Path download(String scheme, Map<String, String> environment) {
    URI address = URI.create(scheme + "://" + server.address + "/");
    return new DatasetStore(address, cache, new Proxies(environment)).find(DatasetsTest.TINY, null);
  }

  @ParameterizedTest
  @CsvSource({"HTTPS_PROXY, http://%s/", "https_proxy, %s", "ALL_PROXY, http://%s"})
  void httpsAsksTheProxyForATunnel(String variable, String form) {
    assertThatThrownBy(
            () -> download("https", Map.of(variable, String.format(form, proxy.address))))
        .hasMessageContainingAll("proxy", "502");
    assertThat(proxy.heard).startsWith("CONNECT " + server.address + " HTTP/1.1");
    assertThat(server.heard).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "'' ~ true",
        "27.0.0.1 ~ true",
        "127.0.0.1:1 ~ true",
        "* ~ false",
        "a.invalid, 127.0.0.1 ~ false",
        ".0.0.1 ~ false"
      })
  void noProxyExemptsWholeNamesOnly(String exempt, boolean proxied) {
    assertThat(download("http", Map.of("HTTP_PROXY", proxy.address, "NO_PROXY", exempt)))
        .hasContent(DatasetsTest.CONTENT);
    assertThat((proxied ? proxy : server).heard)
        .startsWith("GET " + (proxied ? "http://" + server.address : "") + FILE + " HTTP/1.1");
    assertThat((proxied ? server : proxy).heard).isEmpty();
  }

  @Test
  void aPasswordGoesToTheProxyAndIntoNoMessage() {
    proxy.wantsPassword = true;
    String login = "me:s%40cret+@" + proxy.address;
    assertThatThrownBy(() -> download("https", Map.of("HTTPS_PROXY", "ftp://" + login)))
        .hasMessageContaining("must have the form")
        .hasMessageNotContaining("cret");
    assertThat(download("http", Map.of("HTTP_PROXY", "http://" + login)))
        .hasContent(DatasetsTest.CONTENT);
    assertThat(proxy.heard)
        .anyMatch(
            line ->
                line.endsWith(
                    "Basic "
                        + Base64.getEncoder()
                            .encodeToString("me:s@cret+".getBytes(StandardCharsets.UTF_8))));
  }
}
