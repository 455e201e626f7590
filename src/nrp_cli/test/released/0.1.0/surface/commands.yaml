entry point console_scripts brain_node: true
entry point console_scripts cle_node: true
entry point console_scripts nrp: true
entry point console_scripts tf_node: true
entry point console_scripts world_node: true
entry point nrp.reports html: true
entry point nrp.viewers foxglove: true
entry point nrp.viewers view: true
entry point nrp.worlds bag: true
entry point nrp.worlds gazebo: true
entry point nrp.worlds hardware: true
entry point nrp.worlds mujoco: true
nrp --help takes: [0]
nrp --version takes: [0]
nrp -h takes: [0]
nrp bench --help takes: [0]
nrp bench --json takes: [0]
nrp bench --plot takes: [1]
nrp bench --quick takes: [0]
nrp bench --scaling takes: [0]
nrp bench -h takes: [0]
nrp bench argument 1 takes: [0, 1, many]
nrp bench requires: []
nrp check --help takes: [0]
nrp check --set repeats: true
nrp check --set takes: [1]
nrp check --simulator takes: [1]
nrp check -h takes: [0]
nrp check argument 1 takes: [1]
nrp check requires: [argument 1]
nrp control --help takes: [0]
nrp control --network takes: [0]
nrp control --wait default: '5.0'
nrp control --wait takes: [1]
nrp control -h takes: [0]
nrp control disable --help takes: [0]
nrp control disable -h takes: [0]
nrp control disable argument 1 takes: [1]
nrp control disable requires: [argument 1]
nrp control edit --as takes: [1]
nrp control edit --help takes: [0]
nrp control edit --kind choices: [transfer_functions, state_machine, brain]
nrp control edit --kind takes: [1]
nrp control edit -h takes: [0]
nrp control edit argument 1 takes: [1]
nrp control edit requires: [argument 1]
nrp control emergency-stop --help takes: [0]
nrp control emergency-stop -h takes: [0]
nrp control emergency-stop requires: []
nrp control enable --help takes: [0]
nrp control enable -h takes: [0]
nrp control enable argument 1 takes: [1]
nrp control enable requires: [argument 1]
nrp control pace --help takes: [0]
nrp control pace -h takes: [0]
nrp control pace argument 1 takes: [1]
nrp control pace requires: [argument 1]
nrp control pause --help takes: [0]
nrp control pause -h takes: [0]
nrp control pause requires: []
nrp control populations --help takes: [0]
nrp control populations -h takes: [0]
nrp control populations argument 1 takes: [1]
nrp control populations requires: [argument 1]
nrp control release --help takes: [0]
nrp control release -h takes: [0]
nrp control release requires: []
nrp control remove --help takes: [0]
nrp control remove -h takes: [0]
nrp control remove argument 1 takes: [1]
nrp control remove requires: [argument 1]
nrp control requires: []
nrp control reset --help takes: [0]
nrp control reset --keep-clock takes: [0]
nrp control reset -h takes: [0]
nrp control reset argument 1 takes: [0, 1, many]
nrp control reset requires: []
nrp control save --help takes: [0]
nrp control save -h takes: [0]
nrp control save argument 1 takes: [0, 1]
nrp control save requires: []
nrp control set --help takes: [0]
nrp control set -h takes: [0]
nrp control set argument 1 takes: [1]
nrp control set requires: [argument 1]
nrp control show --help takes: [0]
nrp control show -h takes: [0]
nrp control show argument 1 takes: [0, 1]
nrp control show requires: []
nrp control start --help takes: [0]
nrp control start -h takes: [0]
nrp control start requires: []
nrp control status --help takes: [0]
nrp control status --json takes: [0]
nrp control status -h takes: [0]
nrp control status requires: []
nrp control step --help takes: [0]
nrp control step -h takes: [0]
nrp control step argument 1 default: '1'
nrp control step argument 1 takes: [0, 1]
nrp control step requires: []
nrp control stop --help takes: [0]
nrp control stop -h takes: [0]
nrp control stop requires: []
nrp control world --help takes: [0]
nrp control world -h takes: [0]
nrp control world argument 1 takes: [0, 1]
nrp control world requires: []
nrp design --addon takes: [1]
nrp design --force takes: [0]
nrp design --help takes: [0]
nrp design --set repeats: true
nrp design --set takes: [1]
nrp design -h takes: [0]
nrp design argument 1 takes: [0, 1]
nrp design argument 2 takes: [0, 1]
nrp design requires: []
nrp doctor --help takes: [0]
nrp doctor -h takes: [0]
nrp doctor requires: []
nrp export --format choices: [csv, neo, layouts]
nrp export --format repeats: true
nrp export --format takes: [1]
nrp export --help takes: [0]
nrp export --out takes: [1]
nrp export -h takes: [0]
nrp export argument 1 takes: [1]
nrp export requires: [argument 1]
nrp import --experiment takes: [1]
nrp import --help takes: [0]
nrp import --models takes: [1]
nrp import --python choices: [2, 3]
nrp import --python takes: [1]
nrp import -h takes: [0]
nrp import argument 1 takes: [1]
nrp import argument 2 takes: [1]
nrp import requires: [argument 1, argument 2]
nrp list --help takes: [0]
nrp list -h takes: [0]
nrp list requires: []
nrp new --from default: braitenberg
nrp new --from takes: [1]
nrp new --help takes: [0]
nrp new --package takes: [0]
nrp new -h takes: [0]
nrp new argument 1 takes: [1]
nrp new requires: [argument 1]
nrp replay --help takes: [0]
nrp replay --layout takes: [1]
nrp replay -h takes: [0]
nrp replay argument 1 takes: [1]
nrp replay requires: [argument 1]
nrp report --help takes: [0]
nrp report -h takes: [0]
nrp report argument 1 takes: [1]
nrp report requires: [argument 1]
nrp requires: []
nrp run --allow-remote-code takes: [0]
nrp run --bag takes: [1]
nrp run --duration takes: [1]
nrp run --elsewhere takes: [1]
nrp run --foxglove takes: [0]
nrp run --foxglove-control takes: [0]
nrp run --foxglove-port takes: [1]
nrp run --help takes: [0]
nrp run --interactive takes: [0]
nrp run --layout takes: [1]
nrp run --network takes: [0]
nrp run --out takes: [1]
nrp run --pace takes: [1]
nrp run --paused takes: [0]
nrp run --profile takes: [0]
nrp run --realtime takes: [0]
nrp run --seed takes: [1]
nrp run --set repeats: true
nrp run --set takes: [1]
nrp run --simulator takes: [1]
nrp run --view takes: [0]
nrp run --watch takes: [0]
nrp run -h takes: [0]
nrp run argument 1 takes: [1]
nrp run requires: [argument 1]
nrp serve --allow-host repeats: true
nrp serve --allow-host takes: [1]
nrp serve --folder default: .
nrp serve --folder takes: [1]
nrp serve --help takes: [0]
nrp serve --host default: 127.0.0.1
nrp serve --host takes: [1]
nrp serve --max-simulations default: '4'
nrp serve --max-simulations takes: [1]
nrp serve --no-browser takes: [0]
nrp serve --port takes: [1]
nrp serve -h takes: [0]
nrp serve requires: []
nrp stand-in --color repeats: true
nrp stand-in --color takes: [1]
nrp stand-in --compressed takes: [0]
nrp stand-in --dropout default: '0.2'
nrp stand-in --dropout takes: [1]
nrp stand-in --edit repeats: true
nrp stand-in --edit takes: [1]
nrp stand-in --help takes: [0]
nrp stand-in --jitter default: '0.01'
nrp stand-in --jitter takes: [1]
nrp stand-in --loss default: '0.05'
nrp stand-in --loss takes: [1]
nrp stand-in --simulator choices: [mujoco, gazebo]
nrp stand-in --simulator default: mujoco
nrp stand-in --simulator takes: [1]
nrp stand-in --stamped takes: [0]
nrp stand-in --truth takes: [1]
nrp stand-in -h takes: [0]
nrp stand-in argument 1 takes: [1]
nrp stand-in requires: [argument 1]
nrp sweep --duration takes: [1]
nrp sweep --help takes: [0]
nrp sweep --out takes: [1]
nrp sweep --record takes: [0]
nrp sweep --retry takes: [0]
nrp sweep --scheduler takes: [1]
nrp sweep --seeds takes: [1]
nrp sweep --set repeats: true
nrp sweep --set takes: [1]
nrp sweep --simulator takes: [1]
nrp sweep --vary repeats: true
nrp sweep --vary takes: [1]
nrp sweep --workers takes: [1]
nrp sweep -h takes: [0]
nrp sweep argument 1 takes: [1]
nrp sweep requires: [argument 1]
python -m nrp_brain_node.mpi.setup --help takes: [0]
python -m nrp_brain_node.mpi.setup --jobs takes: [1]
python -m nrp_brain_node.mpi.setup -h takes: [0]
python -m nrp_brain_node.mpi.setup requires: []
python -m nrp_brain_node.node --help takes: [0]
python -m nrp_brain_node.node --name default: brain
python -m nrp_brain_node.node --name takes: [1]
python -m nrp_brain_node.node --network takes: [0]
python -m nrp_brain_node.node -h takes: [0]
python -m nrp_brain_node.node requires: []
python -m nrp_tf.node --help takes: [0]
python -m nrp_tf.node --name default: tf
python -m nrp_tf.node --name takes: [1]
python -m nrp_tf.node --network takes: [0]
python -m nrp_tf.node -h takes: [0]
python -m nrp_tf.node requires: []
python -m nrp_worlds.gazebo.setup --help takes: [0]
python -m nrp_worlds.gazebo.setup --mirror takes: [1]
python -m nrp_worlds.gazebo.setup -h takes: [0]
python -m nrp_worlds.gazebo.setup requires: []
python -m nrp_worlds.node --help takes: [0]
python -m nrp_worlds.node --name default: world
python -m nrp_worlds.node --name takes: [1]
python -m nrp_worlds.node --network takes: [0]
python -m nrp_worlds.node --simulator default: mujoco
python -m nrp_worlds.node --simulator takes: [1]
python -m nrp_worlds.node -h takes: [0]
python -m nrp_worlds.node requires: []
ros2 launch nrp_cle experiment.launch.py allow_remote_code default: 'false'
ros2 launch nrp_cle experiment.launch.py foxglove default: 'false'
ros2 launch nrp_cle experiment.launch.py foxglove_control default: 'false'
ros2 launch nrp_cle experiment.launch.py interactive default: 'false'
ros2 launch nrp_cle experiment.launch.py network default: 'false'
ros2 launch nrp_cle experiment.launch.py paused default: 'false'
ros2 launch nrp_cle experiment.launch.py profile default: 'false'
ros2 launch nrp_cle experiment.launch.py realtime default: 'false'
ros2 launch nrp_cle experiment.launch.py requires: [experiment]
ros2 launch nrp_cle experiment.launch.py takes: [allow_remote_code, bag, duration, elsewhere, experiment, foxglove, foxglove_control, foxglove_port, interactive, layout, network, out, pace, paused, profile, realtime, seed, set, simulator, view, watch]
ros2 launch nrp_cle experiment.launch.py view default: 'false'
ros2 launch nrp_cle experiment.launch.py watch default: 'false'
ros2 launch nrp_experiments arm_learning.launch.py allow_remote_code default: 'false'
ros2 launch nrp_experiments arm_learning.launch.py foxglove default: 'false'
ros2 launch nrp_experiments arm_learning.launch.py foxglove_control default: 'false'
ros2 launch nrp_experiments arm_learning.launch.py interactive default: 'false'
ros2 launch nrp_experiments arm_learning.launch.py network default: 'false'
ros2 launch nrp_experiments arm_learning.launch.py paused default: 'false'
ros2 launch nrp_experiments arm_learning.launch.py profile default: 'false'
ros2 launch nrp_experiments arm_learning.launch.py realtime default: 'false'
ros2 launch nrp_experiments arm_learning.launch.py requires: []
ros2 launch nrp_experiments arm_learning.launch.py takes: [allow_remote_code, bag, duration, elsewhere, foxglove, foxglove_control, foxglove_port, interactive, layout, network, out, pace, paused, profile, realtime, seed, set, simulator, view, watch]
ros2 launch nrp_experiments arm_learning.launch.py view default: 'false'
ros2 launch nrp_experiments arm_learning.launch.py watch default: 'false'
ros2 launch nrp_experiments braitenberg.launch.py allow_remote_code default: 'false'
ros2 launch nrp_experiments braitenberg.launch.py foxglove default: 'false'
ros2 launch nrp_experiments braitenberg.launch.py foxglove_control default: 'false'
ros2 launch nrp_experiments braitenberg.launch.py interactive default: 'false'
ros2 launch nrp_experiments braitenberg.launch.py network default: 'false'
ros2 launch nrp_experiments braitenberg.launch.py paused default: 'false'
ros2 launch nrp_experiments braitenberg.launch.py profile default: 'false'
ros2 launch nrp_experiments braitenberg.launch.py realtime default: 'false'
ros2 launch nrp_experiments braitenberg.launch.py requires: []
ros2 launch nrp_experiments braitenberg.launch.py takes: [allow_remote_code, bag, duration, elsewhere, foxglove, foxglove_control, foxglove_port, interactive, layout, network, out, pace, paused, profile, realtime, seed, set, simulator, view, watch]
ros2 launch nrp_experiments braitenberg.launch.py view default: 'false'
ros2 launch nrp_experiments braitenberg.launch.py watch default: 'false'
ros2 launch nrp_experiments explorer.launch.py allow_remote_code default: 'false'
ros2 launch nrp_experiments explorer.launch.py foxglove default: 'false'
ros2 launch nrp_experiments explorer.launch.py foxglove_control default: 'false'
ros2 launch nrp_experiments explorer.launch.py interactive default: 'false'
ros2 launch nrp_experiments explorer.launch.py network default: 'false'
ros2 launch nrp_experiments explorer.launch.py paused default: 'false'
ros2 launch nrp_experiments explorer.launch.py profile default: 'false'
ros2 launch nrp_experiments explorer.launch.py realtime default: 'false'
ros2 launch nrp_experiments explorer.launch.py requires: []
ros2 launch nrp_experiments explorer.launch.py takes: [allow_remote_code, bag, duration, elsewhere, foxglove, foxglove_control, foxglove_port, interactive, layout, network, out, pace, paused, profile, realtime, seed, set, simulator, view, watch]
ros2 launch nrp_experiments explorer.launch.py view default: 'false'
ros2 launch nrp_experiments explorer.launch.py watch default: 'false'
ros2 launch nrp_experiments head_direction.launch.py allow_remote_code default: 'false'
ros2 launch nrp_experiments head_direction.launch.py foxglove default: 'false'
ros2 launch nrp_experiments head_direction.launch.py foxglove_control default: 'false'
ros2 launch nrp_experiments head_direction.launch.py interactive default: 'false'
ros2 launch nrp_experiments head_direction.launch.py network default: 'false'
ros2 launch nrp_experiments head_direction.launch.py paused default: 'false'
ros2 launch nrp_experiments head_direction.launch.py profile default: 'false'
ros2 launch nrp_experiments head_direction.launch.py realtime default: 'false'
ros2 launch nrp_experiments head_direction.launch.py requires: []
ros2 launch nrp_experiments head_direction.launch.py takes: [allow_remote_code, bag, duration, elsewhere, foxglove, foxglove_control, foxglove_port, interactive, layout, network, out, pace, paused, profile, realtime, seed, set, simulator, view, watch]
ros2 launch nrp_experiments head_direction.launch.py view default: 'false'
ros2 launch nrp_experiments head_direction.launch.py watch default: 'false'
ros2 launch nrp_experiments retina_tracking.launch.py allow_remote_code default: 'false'
ros2 launch nrp_experiments retina_tracking.launch.py foxglove default: 'false'
ros2 launch nrp_experiments retina_tracking.launch.py foxglove_control default: 'false'
ros2 launch nrp_experiments retina_tracking.launch.py interactive default: 'false'
ros2 launch nrp_experiments retina_tracking.launch.py network default: 'false'
ros2 launch nrp_experiments retina_tracking.launch.py paused default: 'false'
ros2 launch nrp_experiments retina_tracking.launch.py profile default: 'false'
ros2 launch nrp_experiments retina_tracking.launch.py realtime default: 'false'
ros2 launch nrp_experiments retina_tracking.launch.py requires: []
ros2 launch nrp_experiments retina_tracking.launch.py takes: [allow_remote_code, bag, duration, elsewhere, foxglove, foxglove_control, foxglove_port, interactive, layout, network, out, pace, paused, profile, realtime, seed, set, simulator, view, watch]
ros2 launch nrp_experiments retina_tracking.launch.py view default: 'false'
ros2 launch nrp_experiments retina_tracking.launch.py watch default: 'false'
ros2 launch nrp_experiments t_maze.launch.py allow_remote_code default: 'false'
ros2 launch nrp_experiments t_maze.launch.py foxglove default: 'false'
ros2 launch nrp_experiments t_maze.launch.py foxglove_control default: 'false'
ros2 launch nrp_experiments t_maze.launch.py interactive default: 'false'
ros2 launch nrp_experiments t_maze.launch.py network default: 'false'
ros2 launch nrp_experiments t_maze.launch.py paused default: 'false'
ros2 launch nrp_experiments t_maze.launch.py profile default: 'false'
ros2 launch nrp_experiments t_maze.launch.py realtime default: 'false'
ros2 launch nrp_experiments t_maze.launch.py requires: []
ros2 launch nrp_experiments t_maze.launch.py takes: [allow_remote_code, bag, duration, elsewhere, foxglove, foxglove_control, foxglove_port, interactive, layout, network, out, pace, paused, profile, realtime, seed, set, simulator, view, watch]
ros2 launch nrp_experiments t_maze.launch.py view default: 'false'
ros2 launch nrp_experiments t_maze.launch.py watch default: 'false'
ros2 launch nrp_experiments visual_tracking.launch.py allow_remote_code default: 'false'
ros2 launch nrp_experiments visual_tracking.launch.py foxglove default: 'false'
ros2 launch nrp_experiments visual_tracking.launch.py foxglove_control default: 'false'
ros2 launch nrp_experiments visual_tracking.launch.py interactive default: 'false'
ros2 launch nrp_experiments visual_tracking.launch.py network default: 'false'
ros2 launch nrp_experiments visual_tracking.launch.py paused default: 'false'
ros2 launch nrp_experiments visual_tracking.launch.py profile default: 'false'
ros2 launch nrp_experiments visual_tracking.launch.py realtime default: 'false'
ros2 launch nrp_experiments visual_tracking.launch.py requires: []
ros2 launch nrp_experiments visual_tracking.launch.py takes: [allow_remote_code, bag, duration, elsewhere, foxglove, foxglove_control, foxglove_port, interactive, layout, network, out, pace, paused, profile, realtime, seed, set, simulator, view, watch]
ros2 launch nrp_experiments visual_tracking.launch.py view default: 'false'
ros2 launch nrp_experiments visual_tracking.launch.py watch default: 'false'
