<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.splaylist</groupId>
  <artifactId>splaylist-parent</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>

  <name>splaylist parent</name>
  <description>A concurrent sorted map that learns which keys are hot, and the evidence that it is correct.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <modules>
    <module>impl</module>
    <module>tools/support</module>
    <module>specs</module>
    <module>proofs</module>
    <module>tools/cli</module>
    <module>fuzz</module>
    <module>lincheck</module>
    <module>jcstress</module>
    <module>tools/planted-bugs</module>
    <module>tools/bench</module>
    <module>proofs-notes</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <!-- The time of every file in a jar, so that two builds give the same bytes. -->
    <project.build.outputTimestamp>2026-12-20T00:00:00Z</project.build.outputTimestamp>

    <!-- The tier of checks. Tests read these as system properties; docs/testing.md explains them. -->
    <splaylist.tier>verify</splaylist.tier>
    <splaylist.budget>0</splaylist.budget>
    <splaylist.seed>1</splaylist.seed>
    <splaylist.shard>0</splaylist.shard>
    <splaylist.shards>1</splaylist.shards>

    <!-- Short tests end before the optimizing compiler has paid for itself. At night it runs too. -->
    <tests.jit>-XX:TieredStopAtLevel=1</tests.jit>

    <!-- What each module adds to the linter's flags: generated code is not ours to lint. -->
    <errorprone.flags>-XepDisableWarningsInGeneratedCode -XepExcludedPaths:.*/target/generated-.*</errorprone.flags>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.splaylist</groupId>
        <artifactId>splaylist</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.splaylist</groupId>
        <artifactId>splaylist-specs</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.splaylist</groupId>
        <artifactId>splaylist-support</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>net.jqwik</groupId>
        <artifactId>jqwik</artifactId>
        <version>1.9.3</version>
      </dependency>
      <dependency>
        <groupId>org.openjdk.jol</groupId>
        <artifactId>jol-core</artifactId>
        <version>0.17</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.0</version>
        </plugin>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>exec-maven-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.3</version>
          <configuration>
            <useModulePath>false</useModulePath>
            <systemPropertyVariables>
              <splaylist.tier>${splaylist.tier}</splaylist.tier>
              <splaylist.budget>${splaylist.budget}</splaylist.budget>
              <splaylist.seed>${splaylist.seed}</splaylist.seed>
              <splaylist.shard>${splaylist.shard}</splaylist.shard>
              <splaylist.shards>${splaylist.shards}</splaylist.shards>
            </systemPropertyVariables>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <id>lint</id>
      <activation>
        <property>
          <name>!lint.skip</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
              <compilerArgs>
                <arg>-Werror</arg>
                <arg>-Xlint:rawtypes,unchecked,deprecation</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xplugin:ErrorProne ${errorprone.flags} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=org.splaylist</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xplugin:ErrorProne ${errorprone.flags} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=org.splaylist</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <!-- Unpinned: no one version of the formatter runs on both JDK 17 and JDK 25. -->
                <googleJavaFormat/>
              </java>
            </configuration>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- Newer JDKs get another version of the formatter, which wraps lambdas differently. -->
      <id>format-on-17-only</id>
      <activation>
        <jdk>[18,)</jdk>
      </activation>
      <properties>
        <spotless.skip>true</spotless.skip>
      </properties>
    </profile>
    <profile>
      <id>quick</id>
      <activation>
        <property>
          <name>lint.skip</name>
        </property>
      </activation>
      <properties>
        <maven.javadoc.skip>true</maven.javadoc.skip>
      </properties>
    </profile>
    <profile>
      <id>nightly</id>
      <properties>
        <splaylist.tier>nightly</splaylist.tier>
        <splaylist.budget>600</splaylist.budget>
        <tests.jit>-XX:+TieredCompilation</tests.jit>
      </properties>
    </profile>
  </profiles>
</project>
