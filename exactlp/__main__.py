"""python -m exactlp"""

from exactlp.cli import main

if __name__ == "__main__":
    main()
