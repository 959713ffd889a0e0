from nomaber_tool import main

main()
