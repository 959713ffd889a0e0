"""Calls nomaber from Python. It needs only the standard library; pandas.DataFrame(rows) makes a frame of the result."""
import json
import os
import subprocess


def nomaber_ber(**options):
    """Runs `nomaber ber` and returns its rows as dictionaries. Write gain_db=[20, 8] for --gain-db 20,8."""
    command = [os.environ.get("NOMABER", "nomaber"), "ber", "--format", "json"]
    for name, value in options.items():
        option = "--" + name.replace("_", "-")
        items = [value] if isinstance(value, (str, int, float)) else list(value)
        if isinstance(value, bool):
            command += [option] if value else []
        elif name in ("sweep", "plot", "output"):
            command += [f"{option}={item}" for item in items]
        else:
            command.append(f"{option}={','.join(map(str, items))}")

    # Warnings and errors go straight to the terminal.
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)["results"]


if __name__ == "__main__":
    for row in nomaber_ber(modulation="4qam", gain_db=[20, 7.96], power=[0.9, 0.1], ebn0=range(0, 41, 10)):
        print(f"{row['ebn0_db']:3} dB  user {row['user']}  {row['ber']:.2e}  {row['method']}, {row['status']}")
