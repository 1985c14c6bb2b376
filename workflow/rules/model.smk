# From the config to the model, its flag map and its tables.

TARGETS += [f"results/{name}/{table}" for name, run in RUNS.items() for table in protocols.tables_of(run.model)]


rule flag_map:
    input:
        launch.first_seen(WORK),
    output:
        folders.model_path(WORK, "{model}"),
    log:
        f"{WORK}/logs/flag_map/{{model}}.log",
    priority: FIRST
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(300),
        runtime=minutes(5),
    params:
        sources=config_sources,
    shell:
        job("planning.jobs.model:read", "--sources {params.sources:q} --output {output:q}")


rule model_files:
    input:
        model_file,
    output:
        "results/{run}/model.json",
    log:
        "results/{run}/logs/model_files.log",
    priority: FIRST
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(200),
        runtime=minutes(1),
    shell:
        "cp {input:q} {output:q} 2> {log:q}"


rule flag_map_table:
    input:
        model_file,
    output:
        reported("results/{run}/flagmap.csv", "flag map", "flag_map"),
    log:
        "results/{run}/logs/flag_map_table.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(200),
        runtime=minutes(1),
    params:
        table="flagmap.csv",
    shell:
        job("planning.jobs.model:table", "--model {input:q} --name {params.table} --output {output:q}")


use rule flag_map_table as table_1 with:
    output:
        reported("results/{run}/tables/table1.csv", "1: flags", "table1"),
    log:
        "results/{run}/logs/table_1.log",
    params:
        table="tables/table1.csv",


rule table_2:
    input:
        model_file,
    output:
        reported("results/{run}/tables/table2.csv", "2: flag matches", "table2"),
    log:
        "results/{run}/logs/table_2.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(500),
        runtime=minutes(30),
    shell:
        job("planning.jobs.model:table", "--model {input:q} --name tables/table2.csv --output {output:q}")


# Engines compile side by side, and only if a job needs them.
rule compile_kernels:
    input:
        folders.model_path(WORK, "{model}"),
    output:
        touch(folders.kernel_path(WORK, "{model}", "{kernels}")),
    log:
        f"{WORK}/logs/kernels/{{model}}-{{kernels}}.log",
    priority: FIRST
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(1000),
        runtime=minutes(120),
    shell:
        job("planning.jobs.model:compile_kernels", "--model {input:q} --kernels {wildcards.kernels}")
