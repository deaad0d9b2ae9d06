@echo off
rem The `firstfix` command of the desktop app on Windows: the app's own program, run as Node.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\FirstFix.exe" "%~dp0..\app.asar\dist\node\cli.cjs" %*
exit /b %errorlevel%
