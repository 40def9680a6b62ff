<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.splaylist</groupId>
    <artifactId>splaylist-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>splaylist</artifactId>
  <name>splaylist</name>
  <description>A concurrent sorted map and set that learn which keys are hot.</description>

  <!-- To release, the owner adds url, scm and developers here: see docs/releasing.md. -->

  <properties>
    <released.jar>${project.basedir}/released/splaylist-0.1.0.jar</released.jar>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava-testlib</artifactId>
      <version>33.8.0-jre</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jol</groupId>
      <artifactId>jol-core</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- The serializers whose recipes are tested. docs/migrating.md names these versions. -->
    <dependency>
      <groupId>com.esotericsoftware</groupId>
      <artifactId>kryo</artifactId>
      <version>5.6.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.fory</groupId>
      <artifactId>fory-core</artifactId>
      <version>0.12.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.serializer</groupId>
      <artifactId>serializer</artifactId>
      <version>2.1.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.22.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>..</directory>
        <includes>
          <include>LICENSE</include>
        </includes>
        <targetPath>META-INF</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- Applies to the tests alone, which use modules that the library does not. -->
          <useModulePath>false</useModulePath>
          <!-- A stack overflow while a call site is linked can break it for good: see LinkageTest. -->
          <compilerArgs combine.children="append">
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <forkCount>2</forkCount>
          <!-- So that the longest test does not come last, and leave a core idle. -->
          <runOrder>alphabetical</runOrder>
          <!-- A heap this small has compressed references, which the counts of bytes assume. -->
          <!-- Eclipse Serializer needs the export for any record, and a view's range is one. -->
          <argLine>-Xmx2g -XX:+UseSerialGC ${tests.jit} --add-exports java.base/jdk.internal.misc=ALL-UNNAMED -Djol.magicFieldOffset=true -Djol.skipHotspotSAAttach=true -Djdk.attach.allowAttachSelf=true</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <!-- The bundle imports nothing. .ci/consumer starts it in an OSGi framework. -->
            <manifestEntries>
              <Bundle-ManifestVersion>2</Bundle-ManifestVersion>
              <Bundle-SymbolicName>org.splaylist</Bundle-SymbolicName>
              <Bundle-Name>${project.name}</Bundle-Name>
              <Bundle-Version>${project.version}</Bundle-Version>
              <Bundle-License>Apache-2.0</Bundle-License>
              <Export-Package>org.splaylist;version="${project.version}"</Export-Package>
              <Require-Capability>osgi.ee;filter:="(&amp;(osgi.ee=JavaSE)(version=${maven.compiler.release}))"</Require-Capability>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${released.jar}</path>
            </file>
          </oldVersion>
          <parameter>
            <excludes>
              <exclude>org.splaylist.internal</exclude>
            </excludes>
            <onlyModified>true</onlyModified>
            <ignoreMissingOldVersion>false</ignoreMissingOldVersion>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
            <skipHtmlReport>true</skipHtmlReport>
            <skipXmlReport>true</skipXmlReport>
          </parameter>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>cmp</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
        <version>3.3.1</version>
        <executions>
          <execution>
            <goals>
              <goal>jar-no-fork</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.11.2</version>
        <configuration>
          <doclint>all,-missing</doclint>
          <detectOfflineLinks>false</detectOfflineLinks>
          <quiet>true</quiet>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Makes the signed bundle that Maven Central takes. It uploads nothing. -->
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-enforcer-plugin</artifactId>
            <version>3.6.2</version>
            <executions>
              <execution>
                <goals>
                  <goal>enforce</goal>
                </goals>
                <configuration>
                  <rules>
                    <requireProperty>
                      <property>project.url</property>
                      <message>impl/pom.xml has no url: see docs/releasing.md</message>
                    </requireProperty>
                    <requireProperty>
                      <property>project.scm.url</property>
                      <message>impl/pom.xml has no scm/url: see docs/releasing.md</message>
                    </requireProperty>
                    <requireProperty>
                      <property>project.scm.connection</property>
                      <message>impl/pom.xml has no scm/connection: see docs/releasing.md</message>
                    </requireProperty>
                    <requireProperty>
                      <property>project.scm.developerConnection</property>
                      <message>impl/pom.xml has no scm/developerConnection: see docs/releasing.md</message>
                    </requireProperty>
                    <requireProperty>
                      <property>project.developers[0].name</property>
                      <message>impl/pom.xml has no developers/developer/name: see docs/releasing.md</message>
                    </requireProperty>
                    <requireProperty>
                      <property>project.developers[0].email</property>
                      <message>impl/pom.xml has no developers/developer/email: see docs/releasing.md</message>
                    </requireProperty>
                    <requireProperty>
                      <property>env.MAVEN_GPG_KEY</property>
                      <regex>(?s).*BEGIN PGP PRIVATE KEY BLOCK.*</regex>
                      <message>MAVEN_GPG_KEY is not set: see docs/releasing.md</message>
                      <regexMessage>MAVEN_GPG_KEY holds no armoured private key: see docs/releasing.md</regexMessage>
                    </requireProperty>
                  </rules>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <!-- The published pom has no parent, so nothing else need be published. -->
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>flatten-maven-plugin</artifactId>
            <version>1.7.3</version>
            <executions>
              <execution>
                <phase>process-resources</phase>
                <goals>
                  <goal>flatten</goal>
                </goals>
                <configuration>
                  <flattenMode>ossrh</flattenMode>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-gpg-plugin</artifactId>
            <version>3.2.8</version>
            <executions>
              <execution>
                <goals>
                  <goal>sign</goal>
                </goals>
                <configuration>
                  <!-- The key and its passphrase come from the environment alone. -->
                  <signer>bc</signer>
                  <useAgent>false</useAgent>
                  <bestPractices>true</bestPractices>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <property name="stem" value="${project.build.finalName}"/>
                    <property name="files" location="${project.build.directory}/bundle"/>
                    <delete dir="${files}"/>
                    <copy todir="${files}">
                      <!-- A list, so that a missing file is an error. -->
                      <filelist dir="${project.build.directory}" files="
                          ${stem}.pom ${stem}.pom.asc
                          ${stem}.jar ${stem}.jar.asc
                          ${stem}-sources.jar ${stem}-sources.jar.asc
                          ${stem}-javadoc.jar ${stem}-javadoc.jar.asc"/>
                    </copy>
                    <fileset id="signed" dir="${files}" includes="*.pom *.jar"/>
                    <checksum algorithm="MD5" fileext=".md5"><fileset refid="signed"/></checksum>
                    <checksum algorithm="SHA-1" fileext=".sha1"><fileset refid="signed"/></checksum>
                    <zip destfile="${project.build.directory}/${stem}-bundle.zip">
                      <zipfileset dir="${files}" prefix="org/splaylist/splaylist/${project.version}"/>
                    </zip>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
