"""Print a script that completes commands, flags and choices.

bash:  source <(exactgraph completion bash)
zsh:   source <(exactgraph completion zsh)
fish:  exactgraph completion fish | source
"""

from argparse import ArgumentParser, Namespace
from typing import NamedTuple

from exactgraph.cli.main import COMMANDS, parser_of
from exactgraph.cli.shell import ANSWERED

_BASH = """_exactgraph() {
  local word="${COMP_WORDS[COMP_CWORD]}" before="${COMP_WORDS[COMP_CWORD-1]}" words=""
  if [ "$COMP_CWORD" -eq 1 ]; then
    words="%s --help --version"
  else
    case "${COMP_WORDS[1]} $before $word" in
%s
    esac
  fi
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _exactgraph exactgraph"""
_ZSH = "autoload -Uz compinit bashcompinit\n(( $+functions[compdef] )) || compinit\nbashcompinit\n"


class _Words(NamedTuple):
    flags: list[str]
    choices: dict[str, str]  # by the word before them: a flag, or the command itself


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("shell", choices=("bash", "zsh", "fish"))


def _words(command: str) -> _Words:
    actions = parser_of(command)._actions
    return _Words(
        [flag for action in actions for flag in action.option_strings if flag.startswith("--")],
        {[command, *action.option_strings][-1]: " ".join(action.choices) for action in actions if action.choices},
    )


def run(arguments: Namespace) -> int:
    lines = []
    for command, summary in COMMANDS.items():
        flags, choices = _words(command)
        if arguments.shell == "fish":
            here = f"complete -c exactgraph -n '__fish_seen_subcommand_from {command}'"
            lines.append(f'complete -c exactgraph -n __fish_use_subcommand -f -a {command} -d "{summary}"')
            lines += [
                f"{here} -l {flag[2:]}" + (f" -x -a '{choices[flag]}'" if flag in choices else "") for flag in flags
            ]
            lines += [f"{here} -a '{choices[command]}'"] if command in choices else []
        else:
            lines.append(f'      "{command} "*" -"*) words="{" ".join(flags)}" ;;')
            lines += [f'      "{command} {before} "*) words="{words}" ;;' for before, words in choices.items()]
    if arguments.shell == "fish":
        print("\n".join(lines))
    else:
        print(_ZSH * (arguments.shell == "zsh") + _BASH % (" ".join(COMMANDS), "\n".join(lines)))
    return ANSWERED
