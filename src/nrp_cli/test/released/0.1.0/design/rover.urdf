<?xml version="1.0"?>
<!-- Written by the nrp robot designer, which replaces it without asking while this line is here. -->
<robot name="rover">
  <link name="body">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="6" />
      <inertia ixx="0.05" iyy="0.13" izz="0.17" ixy="0" ixz="0" iyz="0" />
    </inertial>
    <visual name="box_1">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.5 0.3 0.1" />
      </geometry>
      <material name="body_box_1">
        <color rgba="1 1 0 1" />
      </material>
    </visual>
    <collision name="box_1">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.5 0.3 0.1" />
      </geometry>
    </collision>
  </link>
  <link name="left_wheel">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0.5" />
      <inertia ixx="0.00190416666667" iyy="0.0036" izz="0.00190416666667" ixy="0" ixz="0" iyz="-3.76550642519e-19" />
    </inertial>
    <visual name="cylinder_1">
      <origin xyz="0 0 0" rpy="1.57079632679 0 0" />
      <geometry>
        <cylinder radius="0.12" length="0.05" />
      </geometry>
      <material name="left_wheel_cylinder_1">
        <color rgba="0.13 0.14 0.16 1" />
      </material>
    </visual>
    <visual name="cylinder_2">
      <origin xyz="0 0 0" rpy="1.57079632679 0 0" />
      <geometry>
        <cylinder radius="0.072" length="0.053" />
      </geometry>
      <material name="left_wheel_cylinder_2">
        <color rgba="0.16 0.45 0.75 1" />
      </material>
    </visual>
    <visual name="box_3">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.132 0.056 0.0216" />
      </geometry>
      <material name="left_wheel_box_3">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
    <collision name="cylinder_1">
      <origin xyz="0 0 0" rpy="1.57079632679 0 0" />
      <geometry>
        <cylinder radius="0.12" length="0.05" />
      </geometry>
    </collision>
  </link>
  <joint name="left_wheel_joint" type="continuous">
    <parent link="body" />
    <child link="left_wheel" />
    <origin xyz="0.1 0.18 -0.05" rpy="0 0 0" />
    <axis xyz="0 1 0" />
  </joint>
  <link name="right_wheel">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0.5" />
      <inertia ixx="0.00190416666667" iyy="0.0036" izz="0.00190416666667" ixy="0" ixz="0" iyz="-3.76550642519e-19" />
    </inertial>
    <visual name="cylinder_1">
      <origin xyz="0 0 0" rpy="1.57079632679 0 0" />
      <geometry>
        <cylinder radius="0.12" length="0.05" />
      </geometry>
      <material name="right_wheel_cylinder_1">
        <color rgba="0.13 0.14 0.16 1" />
      </material>
    </visual>
    <visual name="cylinder_2">
      <origin xyz="0 0 0" rpy="1.57079632679 0 0" />
      <geometry>
        <cylinder radius="0.072" length="0.053" />
      </geometry>
      <material name="right_wheel_cylinder_2">
        <color rgba="0.16 0.45 0.75 1" />
      </material>
    </visual>
    <visual name="box_3">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.132 0.056 0.0216" />
      </geometry>
      <material name="right_wheel_box_3">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
    <collision name="cylinder_1">
      <origin xyz="0 0 0" rpy="1.57079632679 0 0" />
      <geometry>
        <cylinder radius="0.12" length="0.05" />
      </geometry>
    </collision>
  </link>
  <joint name="right_wheel_joint" type="continuous">
    <parent link="body" />
    <child link="right_wheel" />
    <origin xyz="0.1 -0.18 -0.05" rpy="0 0 0" />
    <axis xyz="0 1 0" />
  </joint>
  <link name="tail">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0.1" />
      <inertia ixx="0.000196" iyy="0.000196" izz="0.000196" ixy="0" ixz="0" iyz="0" />
    </inertial>
    <visual name="sphere_1">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <sphere radius="0.07" />
      </geometry>
      <material name="tail_sphere_1">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
    <visual name="cylinder_2">
      <origin xyz="0 0 0.035" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.077" length="0.07" />
      </geometry>
      <material name="tail_cylinder_2">
        <color rgba="0.16 0.45 0.75 1" />
      </material>
    </visual>
    <collision name="sphere_1">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <sphere radius="0.07" />
      </geometry>
    </collision>
  </link>
  <joint name="tail_joint" type="fixed">
    <parent link="body" />
    <child link="tail" />
    <origin xyz="-0.2 0 -0.1" rpy="0 0 0" />
  </joint>
  <link name="head">
    <inertial>
      <origin xyz="0 0 0.018" rpy="0 0 0" />
      <mass value="0.1" />
      <inertia ixx="8.37e-05" iyy="8.37e-05" izz="0.0001458" ixy="0" ixz="0" iyz="0" />
    </inertial>
    <visual name="cylinder_1">
      <origin xyz="0 0 0.018" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.054" length="0.036" />
      </geometry>
      <material name="head_cylinder_1">
        <color rgba="0.13 0.14 0.16 1" />
      </material>
    </visual>
    <collision name="cylinder_1">
      <origin xyz="0 0 0.018" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.054" length="0.036" />
      </geometry>
    </collision>
  </link>
  <joint name="head_joint" type="fixed">
    <parent link="body" />
    <child link="head" />
    <origin xyz="0.15 0 0.05" rpy="0 0 0" />
  </joint>
  <link name="head_pan">
    <inertial>
      <origin xyz="0 0 0.0346092715232" rpy="0 0 0" />
      <mass value="0.1" />
      <inertia ixx="0.000455918163589" iyy="0.000133094004649" izz="0.00036122415894" ixy="0" ixz="0" iyz="0" />
    </inertial>
    <visual name="box_1">
      <origin xyz="0 0 0.006" rpy="0 0 0" />
      <geometry>
        <box size="0.048 0.1464 0.012" />
      </geometry>
      <material name="head_pan_box_1">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
    <visual name="box_2">
      <origin xyz="0 0.0672 0.054" rpy="0 0 0" />
      <geometry>
        <box size="0.048 0.012 0.108" />
      </geometry>
      <material name="head_pan_box_2">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
    <visual name="box_3">
      <origin xyz="0 -0.0672 0.054" rpy="0 0 0" />
      <geometry>
        <box size="0.048 0.012 0.108" />
      </geometry>
      <material name="head_pan_box_3">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
    <collision name="box_1">
      <origin xyz="0 0 0.006" rpy="0 0 0" />
      <geometry>
        <box size="0.048 0.1464 0.012" />
      </geometry>
    </collision>
    <collision name="box_2">
      <origin xyz="0 0.0672 0.054" rpy="0 0 0" />
      <geometry>
        <box size="0.048 0.012 0.108" />
      </geometry>
    </collision>
    <collision name="box_3">
      <origin xyz="0 -0.0672 0.054" rpy="0 0 0" />
      <geometry>
        <box size="0.048 0.012 0.108" />
      </geometry>
    </collision>
  </link>
  <joint name="head_pan_joint" type="revolute">
    <parent link="head" />
    <child link="head_pan" />
    <origin xyz="0 0 0.036" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="5" velocity="6" lower="-2.6" upper="2.6" />
  </joint>
  <link name="head_tilt">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0.1" />
      <inertia ixx="0.0001632" iyy="0.00012" izz="0.0001968" ixy="0" ixz="0" iyz="0" />
    </inertial>
    <visual name="box_1">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.096 0.12 0.072" />
      </geometry>
      <material name="head_tilt_box_1">
        <color rgba="0.16 0.45 0.75 1" />
      </material>
    </visual>
    <collision name="box_1">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.096 0.12 0.072" />
      </geometry>
    </collision>
  </link>
  <joint name="head_tilt_joint" type="revolute">
    <parent link="head_pan" />
    <child link="head_tilt" />
    <origin xyz="0 0 0.09" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <limit effort="5" velocity="6" lower="-1.2" upper="1.2" />
  </joint>
  <link name="head_tip" />
  <joint name="head_tip_joint" type="fixed">
    <parent link="head_tilt" />
    <child link="head_tip" />
    <origin xyz="0.048 0 0" rpy="0 0 0" />
  </joint>
  <link name="camera_link">
    <visual name="box_1">
      <origin xyz="0.01 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.02 0.05 0.03" />
      </geometry>
      <material name="camera_link_box_1">
        <color rgba="0.13 0.14 0.16 1" />
      </material>
    </visual>
    <visual name="cylinder_2">
      <origin xyz="0.024 0 0" rpy="0 1.57079632679 0" />
      <geometry>
        <cylinder radius="0.01" length="0.008" />
      </geometry>
      <material name="camera_link_cylinder_2">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
  </link>
  <joint name="camera_link_joint" type="fixed">
    <parent link="head_tip" />
    <child link="camera_link" />
    <origin xyz="0 0 0" rpy="0 0 0" />
  </joint>
  <link name="camera_optical_frame" />
  <joint name="camera_optical_frame_joint" type="fixed">
    <parent link="camera_link" />
    <child link="camera_optical_frame" />
    <origin xyz="0 0 0" rpy="-1.57079632679 0 -1.57079632679" />
  </joint>
  <link name="mast">
    <inertial>
      <origin xyz="0 0 0.01" rpy="0 0 0" />
      <mass value="0.5" />
      <inertia ixx="0.002" iyy="0.003" izz="0.004" ixy="0" ixz="0" iyz="0" />
    </inertial>
    <visual name="cylinder_1">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.02" length="0.1" />
      </geometry>
      <material name="mast_cylinder_1">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
    <visual name="sphere_2">
      <origin xyz="0 0 0.05" rpy="0 0 0" />
      <geometry>
        <sphere radius="0.03" />
      </geometry>
      <material name="mast_sphere_2">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
    <collision name="cylinder_1">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.02" length="0.1" />
      </geometry>
    </collision>
  </link>
  <joint name="lift" type="prismatic">
    <parent link="body" />
    <child link="mast" />
    <origin xyz="-0.1 0 0.1" rpy="0 0 1.57079632679" />
    <axis xyz="0 0 1" />
    <limit effort="40" velocity="0.5" lower="0" upper="0.2" />
    <dynamics damping="2" friction="0" />
  </joint>
  <link name="arm_base">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0.0693246810823" />
      <inertia ixx="2.00421057346e-05" iyy="2.00421057346e-05" izz="1.71789477725e-05" ixy="0" ixz="0" iyz="0" />
    </inertial>
    <visual name="hub">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.0222622644483" length="0.0445245288967" />
      </geometry>
      <material name="arm_base_hub">
        <color rgba="0.16 0.45 0.75 1" />
      </material>
    </visual>
  </link>
  <joint name="arm_base_joint" type="fixed">
    <parent link="mast" />
    <child link="arm_base" />
    <origin xyz="0 0 0.2" rpy="0 0 0" />
  </joint>
  <link name="arm_1">
    <inertial>
      <origin xyz="0.1 0 0" rpy="0 0 0" />
      <mass value="0.3" />
      <inertia ixx="4.07908163265e-05" iyy="0.00102039540816" izz="0.00102039540816" ixy="0" ixz="-2.17515914577e-19" iyz="0" />
    </inertial>
    <visual name="hub">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.0222622644483" length="0.0445245288967" />
      </geometry>
      <material name="arm_1_hub">
        <color rgba="0.16 0.45 0.75 1" />
      </material>
    </visual>
    <visual name="rod_1">
      <origin xyz="0.1 0 0" rpy="0 1.57079632679 0" />
      <geometry>
        <cylinder radius="0.016490566258" length="0.2" />
      </geometry>
      <material name="arm_1_rod_1">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
    <collision name="rod_1">
      <origin xyz="0.1 0 0" rpy="0 1.57079632679 0" />
      <geometry>
        <cylinder radius="0.016490566258" length="0.2" />
      </geometry>
    </collision>
  </link>
  <joint name="arm_1_joint" type="revolute">
    <parent link="arm_base" />
    <child link="arm_1" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1e+16" velocity="1e+16" lower="-1.57079632679" upper="1.57079632679" />
  </joint>
  <link name="arm_2">
    <inertial>
      <origin xyz="0.0333333333333 0 0.0416666666667" rpy="0 0 0" />
      <mass value="0.2" />
      <inertia ixx="6.43282312925e-05" iyy="0.000277485827664" izz="0.000240351473923" ixy="-5.91631178415e-20" ixz="-5.55555555556e-05" iyz="-1.54197642309e-20" />
    </inertial>
    <visual name="hub">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.0222622644483" length="0.0445245288967" />
      </geometry>
      <material name="arm_2_hub">
        <color rgba="0.16 0.45 0.75 1" />
      </material>
    </visual>
    <visual name="rod_1">
      <origin xyz="0 0 0.025" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.016490566258" length="0.05" />
      </geometry>
      <material name="arm_2_rod_1">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
    <visual name="rod_2">
      <origin xyz="0.05 0 0.05" rpy="0 1.57079632679 0" />
      <geometry>
        <cylinder radius="0.016490566258" length="0.1" />
      </geometry>
      <material name="arm_2_rod_2">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
    <visual name="bend_2">
      <origin xyz="0 0 0.05" rpy="0 0 0" />
      <geometry>
        <sphere radius="0.016490566258" />
      </geometry>
      <material name="arm_2_bend_2">
        <color rgba="0.78 0.8 0.83 1" />
      </material>
    </visual>
    <collision name="rod_1">
      <origin xyz="0 0 0.025" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.016490566258" length="0.05" />
      </geometry>
    </collision>
    <collision name="rod_2">
      <origin xyz="0.05 0 0.05" rpy="0 1.57079632679 0" />
      <geometry>
        <cylinder radius="0.016490566258" length="0.1" />
      </geometry>
    </collision>
  </link>
  <joint name="arm_2_joint" type="revolute">
    <parent link="arm_1" />
    <child link="arm_2" />
    <origin xyz="0.2 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1e+16" velocity="1e+16" lower="-1.57079632679" upper="1.57079632679" />
  </joint>
  <link name="arm_tool" />
  <joint name="arm_tool_joint" type="fixed">
    <parent link="arm_2" />
    <child link="arm_tool" />
    <origin xyz="0.1 0 0.05" rpy="0 0 0" />
  </joint>
  <link name="hand">
    <inertial>
      <origin xyz="0 0 0.0133333333333" rpy="0 0 0" />
      <mass value="0.18" />
      <inertia ixx="0.000181333333333" iyy="2.73333333333e-05" izz="0.000187333333333" ixy="0" ixz="0" iyz="0" />
    </inertial>
    <visual name="box_1">
      <origin xyz="0 0 0.0133333333333" rpy="0 0 0" />
      <geometry>
        <box size="0.0333333333333 0.106666666667 0.0266666666667" />
      </geometry>
      <material name="hand_box_1">
        <color rgba="0.16 0.45 0.75 1" />
      </material>
    </visual>
    <collision name="box_1">
      <origin xyz="0 0 0.0133333333333" rpy="0 0 0" />
      <geometry>
        <box size="0.0333333333333 0.106666666667 0.0266666666667" />
      </geometry>
    </collision>
  </link>
  <joint name="hand_joint" type="fixed">
    <parent link="arm_tool" />
    <child link="hand" />
    <origin xyz="0 0 0" rpy="0 0 0" />
  </joint>
  <link name="hand_left">
    <inertial>
      <origin xyz="0 0.00666666666667 0.04" rpy="0 0 0" />
      <mass value="0.06" />
      <inertia ixx="3.28888888889e-05" iyy="3.55555555556e-05" izz="4.44444444444e-06" ixy="0" ixz="0" iyz="0" />
    </inertial>
    <visual name="box_1">
      <origin xyz="0 0.00666666666667 0.04" rpy="0 0 0" />
      <geometry>
        <box size="0.0266666666667 0.0133333333333 0.08" />
      </geometry>
      <material name="hand_left_box_1">
        <color rgba="0.13 0.14 0.16 1" />
      </material>
    </visual>
    <collision name="box_1">
      <origin xyz="0 0.00666666666667 0.04" rpy="0 0 0" />
      <geometry>
        <box size="0.0266666666667 0.0133333333333 0.08" />
      </geometry>
    </collision>
  </link>
  <joint name="hand_left_joint" type="prismatic">
    <parent link="hand" />
    <child link="hand_left" />
    <origin xyz="0 0 0.0266666666667" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <limit effort="20" velocity="0.1" lower="0" upper="0.04" />
  </joint>
  <link name="hand_right">
    <inertial>
      <origin xyz="0 -0.00666666666667 0.04" rpy="0 0 0" />
      <mass value="0.06" />
      <inertia ixx="3.28888888889e-05" iyy="3.55555555556e-05" izz="4.44444444444e-06" ixy="0" ixz="0" iyz="0" />
    </inertial>
    <visual name="box_1">
      <origin xyz="0 -0.00666666666667 0.04" rpy="0 0 0" />
      <geometry>
        <box size="0.0266666666667 0.0133333333333 0.08" />
      </geometry>
      <material name="hand_right_box_1">
        <color rgba="0.13 0.14 0.16 1" />
      </material>
    </visual>
    <collision name="box_1">
      <origin xyz="0 -0.00666666666667 0.04" rpy="0 0 0" />
      <geometry>
        <box size="0.0266666666667 0.0133333333333 0.08" />
      </geometry>
    </collision>
  </link>
  <joint name="hand_right_joint" type="prismatic">
    <parent link="hand" />
    <child link="hand_right" />
    <origin xyz="0 0 0.0266666666667" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1e+16" velocity="1e+16" lower="0" upper="0.04" />
    <mimic multiplier="1" offset="0" joint="hand_left_joint" />
  </joint>
  <link name="hand_tip" />
  <joint name="hand_tip_joint" type="fixed">
    <parent link="hand" />
    <child link="hand_tip" />
    <origin xyz="0 0 0.0866666666667" rpy="0 0 0" />
  </joint>
  <link name="lidar_link">
    <visual name="cylinder_1">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.035" length="0.04" />
      </geometry>
      <material name="lidar_link_cylinder_1">
        <color rgba="0.13 0.14 0.16 1" />
      </material>
    </visual>
  </link>
  <joint name="lidar_link_joint" type="fixed">
    <parent link="body" />
    <child link="lidar_link" />
    <origin xyz="0.22 0 0.07" rpy="0 0 0" />
  </joint>
  <link name="imu_link">
    <visual name="box_1">
      <origin xyz="0 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.02 0.02 0.006" />
      </geometry>
      <material name="imu_link_box_1">
        <color rgba="0.13 0.14 0.16 1" />
      </material>
    </visual>
  </link>
  <joint name="imu_link_joint" type="fixed">
    <parent link="body" />
    <child link="imu_link" />
    <origin xyz="0 0 0" rpy="0 0 0" />
  </joint>
  <gazebo reference="body">
    <mu1>0.7</mu1>
    <mu2>0.7</mu2>
    <sensor name="bumper" type="contact">
      <contact>
        <collision>box_1</collision>
      </contact>
      <plugin name="bumper_driver" filename="libgazebo_ros_bumper.so">
        <ros>
          <remapping>bumper_states:=bumper/contacts</remapping>
        </ros>
        <frame_name>body</frame_name>
      </plugin>
    </sensor>
  </gazebo>
  <gazebo reference="tail">
    <mu1>0</mu1>
    <mu2>0</mu2>
  </gazebo>
  <gazebo reference="camera_link">
    <sensor name="camera" type="camera">
      <update_rate>15</update_rate>
      <camera>
        <horizontal_fov>1.0471975511965976</horizontal_fov>
        <image>
          <width>64</width>
          <height>48</height>
          <format>R8G8B8</format>
        </image>
        <clip>
          <near>0.05</near>
          <far>100</far>
        </clip>
      </camera>
      <plugin name="camera_driver" filename="libgazebo_ros_camera.so">
        <camera_name>camera</camera_name>
        <frame_name>camera_optical_frame</frame_name>
      </plugin>
    </sensor>
  </gazebo>
  <gazebo reference="lidar_link">
    <sensor name="lidar" type="ray">
      <update_rate>10</update_rate>
      <ray>
        <scan>
          <horizontal>
            <samples>90</samples>
            <min_angle>-3.141592653589793</min_angle>
            <max_angle>3.07177948351002</max_angle>
          </horizontal>
          <vertical>
            <samples>1</samples>
            <min_angle>0</min_angle>
            <max_angle>0</max_angle>
          </vertical>
        </scan>
        <range>
          <min>0.2</min>
          <max>8</max>
        </range>
      </ray>
      <plugin name="lidar_driver" filename="libgazebo_ros_ray_sensor.so">
        <ros>
          <remapping>~/out:=lidar/scan</remapping>
        </ros>
        <frame_name>lidar_link</frame_name>
        <output_type>sensor_msgs/LaserScan</output_type>
      </plugin>
    </sensor>
  </gazebo>
  <gazebo reference="imu_link">
    <sensor name="imu" type="imu">
      <imu />
      <plugin name="imu_driver" filename="libgazebo_ros_imu_sensor.so">
        <ros>
          <remapping>~/out:=imu/imu</remapping>
        </ros>
        <frame_name>imu_link</frame_name>
        <initial_orientation_as_reference>false</initial_orientation_as_reference>
      </plugin>
    </sensor>
  </gazebo>
  <gazebo>
    <plugin name="diff_drive" filename="libgazebo_ros_diff_drive.so">
      <publish_odom>true</publish_odom>
      <update_rate>50</update_rate>
      <odometry_frame>odom</odometry_frame>
      <robot_base_frame>body</robot_base_frame>
      <covariance_x>1e-05</covariance_x>
      <covariance_y>1e-05</covariance_y>
      <covariance_yaw>0.001</covariance_yaw>
      <num_wheel_pairs>1</num_wheel_pairs>
      <left_joint>left_wheel_joint</left_joint>
      <right_joint>right_wheel_joint</right_joint>
      <wheel_separation>0.36</wheel_separation>
      <wheel_diameter>0.24</wheel_diameter>
      <max_wheel_torque>10</max_wheel_torque>
      <max_wheel_acceleration>0</max_wheel_acceleration>
    </plugin>
    <plugin name="gazebo_ros2_control" filename="libgazebo_ros2_control.so">
      <parameters>rover_controllers.yaml</parameters>
    </plugin>
  </gazebo>
  <ros2_control name="rover" type="system">
    <hardware>
      <plugin>gazebo_ros2_control/GazeboSystem</plugin>
    </hardware>
    <joint name="lift">
      <state_interface name="position">
        <param name="initial_value">0.05</param>
      </state_interface>
      <state_interface name="velocity" />
      <state_interface name="effort" />
      <command_interface name="position" />
      <param name="pos_kp">50.0</param>
      <param name="pos_ki">1.0</param>
      <param name="pos_kd">2.0</param>
      <param name="pos_max_integral_error">5.0</param>
    </joint>
    <joint name="hand_left_joint">
      <state_interface name="position">
        <param name="initial_value">0.04</param>
      </state_interface>
      <state_interface name="velocity" />
      <state_interface name="effort" />
      <command_interface name="position" />
    </joint>
    <joint name="head_pan_joint">
      <state_interface name="position" />
      <state_interface name="velocity" />
      <state_interface name="effort" />
      <command_interface name="position" />
    </joint>
    <joint name="head_tilt_joint">
      <state_interface name="position" />
      <state_interface name="velocity" />
      <state_interface name="effort" />
      <command_interface name="position" />
    </joint>
    <joint name="arm_1_joint">
      <state_interface name="position" />
      <state_interface name="velocity" />
      <state_interface name="effort" />
      <command_interface name="position" />
    </joint>
    <joint name="arm_2_joint">
      <state_interface name="position" />
      <state_interface name="velocity" />
      <state_interface name="effort" />
      <command_interface name="position" />
    </joint>
  </ros2_control>
</robot>
