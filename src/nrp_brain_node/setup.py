from setuptools import Extension, find_packages, setup

setup(
    name="nrp_brain_node",
    version="0.1.0",
    packages=find_packages(include=["nrp_brain_node*"]),
    package_data={"nrp_brain_node": ["**/*"]},
    ext_modules=[
        Extension(
            "nrp_brain_node.nest._step_thread",
            ["nrp_brain_node/nest/step_thread.cc"],
            extra_link_args=["-pthread"],
        )
    ],
    data_files=[
        ("share/ament_index/resource_index/packages", ["resource/nrp_brain_node"]),
        ("share/nrp_brain_node", ["package.xml"]),
    ],
    extras_require={"test": ["pytest"]},
    entry_points={"console_scripts": ["brain_node = nrp_brain_node.node:main"]},
)
