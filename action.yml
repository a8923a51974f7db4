name: texi
description: Builds or checks Texinfo manuals with texi, and puts texi on the PATH of the job's later steps.
inputs:
  arguments:
    description: What to give texi, such as "check --strict". Quotes group words, and nothing is expanded. If it is empty, texi is only installed.
    default: build
  working-directory:
    description: The folder in which texi runs.
    default: .
  node-version:
    description: The version of Node to install, which later steps get too. If it is empty, the job's own Node is used.
    default: "24"
runs:
  using: composite
  steps:
    - if: inputs.node-version != ''
      uses: actions/setup-node@v7
      with:
        node-version: ${{ inputs.node-version }}
        package-manager-cache: false
    - shell: bash
      working-directory: ${{ inputs.working-directory }}
      # An input that is written into the script itself would be run as code.
      env:
        TEXI_ARGUMENTS: ${{ inputs.arguments }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
