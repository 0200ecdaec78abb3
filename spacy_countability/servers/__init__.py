"""The web page, the LanguageTool API and the language server. Private."""
