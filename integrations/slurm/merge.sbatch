#!/usr/bin/env bash
# Joins the shards, or names those that are missing or unfinished: merge.sbatch PROGRAM DIR
#SBATCH --job-name=harness-merge
exec "$1" merge "$2"/shards/* --out "$2/merged"
