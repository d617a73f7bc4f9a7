@echo off
rem Starts xgraft from a release archive, or from a checkout after "mvn package".
rem JAVA_HOME names the Java to use (17 or later), and XGRAFT_OPTS holds options for it.
setlocal
if exist "%~dp0..\runtime\bin\java.exe" goto bundled
set "XGRAFT_JAVA=java"
if defined JAVA_HOME set "XGRAFT_JAVA=%JAVA_HOME%\bin\java"
set "XGRAFT_LIB=%~dp0..\lib"
if not exist "%XGRAFT_LIB%\xgraft.jar" set "XGRAFT_LIB=%~dp0..\target\lib"
if not exist "%XGRAFT_LIB%\xgraft.jar" (
  echo xgraft: error: xgraft.jar is missing; unpack the whole archive, or run "mvn package" 1>&2
  exit /b 4
)
"%XGRAFT_JAVA%" -XX:TieredStopAtLevel=1 -XX:MaxRAMPercentage=70 %XGRAFT_OPTS% -cp "%XGRAFT_LIB%\*" io.github.xgraft.cli.Main %*
exit /b %ERRORLEVEL%
:bundled
"%~dp0..\runtime\bin\java.exe" -XX:TieredStopAtLevel=1 -XX:MaxRAMPercentage=70 %XGRAFT_OPTS% -m io.github.xgraft/io.github.xgraft.cli.Main %*
exit /b %ERRORLEVEL%
