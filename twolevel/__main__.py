from twolevel.cli import main

main(prog_name="twolevel")
