from amis_pipeline.cli import main

main()
