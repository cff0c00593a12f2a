# The editor targets. The root Makefile includes this file and defines VENV and PYTHON.

EXTENSION := vscode-extension
NODE_MODULES := $(EXTENSION)/node_modules/.package-lock.json
NPM := npm --prefix $(EXTENSION)

# One of VS Code's platforms, such as win32-x64 or darwin-arm64.
TARGET ?= $(shell node --print 'process.platform + "-" + process.arch')
VSIX = dist/symode-$(TARGET).vsix

# code-server 4.N is VS Code 1.N, and each release needs its own Node.js.
CODE_SERVER_VERSION := 4.139.1
CODE_SERVER_NODE := 24.21.0
CODE_SERVER := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/symode/code-server-$(CODE_SERVER_VERSION)
EDITOR_ENVIRONMENT = CODE_SERVER="$(CODE_SERVER)" VSIX="$(CURDIR)/$(VSIX)" PROJECT_PYTHON="$(abspath $(PYTHON))"

.PHONY: vsix lint-vscode test-vscode screenshots editors

$(NODE_MODULES): $(EXTENSION)/package-lock.json
	$(NPM) ci --ignore-scripts --loglevel=error
	touch $@

vsix: $(VENV) $(NODE_MODULES)
	$(PYTHON) $(EXTENSION)/scripts/bundle_libraries.py $(TARGET)
	$(NPM) run --silent build
	mkdir -p dist
	cd $(EXTENSION) && npx vsce package --target $(TARGET) --out ../$(VSIX) \
		--no-dependencies --skip-license --allow-missing-repository

lint-vscode: $(NODE_MODULES)
	$(NPM) run --silent lint
	$(NPM) run --silent test

editors:
	$(EXTENSION)/scripts/require-debian.sh chromium=chromium nvim=neovim g++=g++ python3=python3
	$(EXTENSION)/scripts/install-code-server.sh "$(CODE_SERVER)" $(CODE_SERVER_VERSION) $(CODE_SERVER_NODE)

test-vscode: vsix editors
	$(EDITOR_ENVIRONMENT) $(NPM) run --silent test:editors

screenshots: vsix editors
	$(EDITOR_ENVIRONMENT) $(NPM) run --silent screenshots
