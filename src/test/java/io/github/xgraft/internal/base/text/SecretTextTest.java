package io.github.xgraft.internal.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "amqp://guest:%s@mq:5672/",
        "redis://:%s@cache",
        "AccountName=a;AccountKey=%s",
        "{\"password\": \"%s\"}",
        "run --db-password %s -v",
        "Authorization: Bearer %s",
        "https://h/?sv=1&sig=%s&x=1",
        "scott/%s@10.0.0.1:1521",
        "root:%s@tcp(db)/shop",
        "scott/%s@db",
        "a://u:%s@h,b://v:%s@i",
        "Server=db;Pwd=%s;User Id=sa",
        "https://h/?access_token=%s&x=1",
        "<!ENTITY dbPassword '%s'>",
        "<name>secret</name> <value>%s</value>"
      })
  void hidesThePasswordAlone(String text) {
    assertThat(SecretText.hide(text.replace("%s", "hunter2"))).isEqualTo(text.replace("%s", "***"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://host:8080/list?mail=a@b.org",
        "scm:git:git@github.com:a/b.git",
        "ssh://git@host/a",
        "mailto:a@b.org",
        "images/icon@2x.png",
        "repo/app@sha256:ab",
        "actions/checkout@v3",
        "tokenizer=std",
        "token.max-lifetime=600",
        "https://me@host/a",
        "nn/_HOST@EXAMPLE.COM",
        "Culture=neutral, PublicKeyToken=b77a",
        "https://host/a/@scope/b",
        "jdbc:oracle:thin:@db:1521",
        "x://u:{{pw}}@h",
        "tokenTimeout=30;bypass=1"
      })
  void leavesOtherTextAlone(String text) {
    assertThat(SecretText.hide(text)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<a password='x&yz|'/>",
        "<a password='x|<y'/>",
        "<a password=\"x\"|y\"/>",
        "<password>x<yz|</password>",
        "<password>x<yz></|password>",
        "<password>&yz|</password>",
        "<a url='p://u:x&yz|@h'/>",
        "<add key='token' value='x&y|'/>",
        "<a url='p?password=x&yz|'/>"
      })
  void findsAnErrorInsideASecret(String line) {
    assertThat(surrounds(line)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<a password='x' url='a&b|'/>",
        "<password>x</password><a b=|1/>",
        "<credentials><user |<",
        "|<a password='x'/>"
      })
  void leavesOtherErrorsAlone(String line) {
    assertThat(surrounds(line)).isFalse();
  }

  @Test
  void hidesAllOfASecretThatHasSpacesOrNoUser() {
    assertThat(SecretText.hide("Server=h;Password=a horse&b;X=1"))
        .isEqualTo("Server=h;Password=***;X=1");
    assertThat(SecretText.hide("https://ghp_a1b2c3d4@host/a")).isEqualTo("https://***@host/a");
  }

  private static boolean surrounds(String line) {
    return SecretText.surrounds(
        line.substring(0, line.indexOf('|')), line.substring(line.indexOf('|') + 1));
  }
}
